#pragma once

#include "fit/fitted.hpp"

// Notes on errors that a fit shows, and that the test for outliers cannot pin on one reading.
namespace edmc::fitting {

/// With one reading to spare at a point, any of its readings explains a misfit there as well as another.
void note_doubtful_blame(const Fitted& fitted, FitResult& result);

/// Names the readings that would each explain most of the misfit. For a fit with no outlier. Throws Stopped.
void note_suspects(const Fitted& fitted, FitResult& result, Meter& meter);

/// No layout can meet a reading between two anchors that they contradict.
void note_doubtful_anchors(const Fitted& fitted, FitResult& result);

}  // namespace edmc::fitting
