#pragma once

// The whole public API. See docs/library.md.
#include "edmc/analyze.hpp"
#include "edmc/certificate.hpp"
#include "edmc/compress.hpp"
#include "edmc/error.hpp"
#include "edmc/fit.hpp"
#include "edmc/generate.hpp"
#include "edmc/io.hpp"
#include "edmc/number.hpp"
#include "edmc/problem.hpp"
#include "edmc/report.hpp"
#include "edmc/run.hpp"
#include "edmc/solve.hpp"
#include "edmc/version.hpp"
