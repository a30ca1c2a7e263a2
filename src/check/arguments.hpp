#pragma once

#include "model/context.hpp"
#include "model/core.hpp"
#include "model/refutation.hpp"

// Each function returns if the proof shows that the core has no solution, and else throws Rejection.
// The core is well formed; nothing in the proof is trusted.
namespace edmc::check {

void refute(const Core& core, const CliqueProof& proof, const Context& context);
void refute(const Core& core, const StressProof& proof, const Context& context);
void refute(const Core& core, const RingProof& proof, const Context& context);
void refute(const Core& core, const SearchProof& proof, const Context& context);
void refute(const Core& core, const OrthogonalProof& proof, const Context& context);
void refute(const Core& core, const RelationProof& proof, const Context& context);

}  // namespace edmc::check
