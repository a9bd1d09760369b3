#include "bench/multiply_add.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/multiply_add.cpp"
#include <hwy/foreach_target.h>

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

float run_multiply_add(int count) {
  // Enough to fill two pipelines six deep, and few enough for sixteen registers.
  constexpr int kChains = 12;
  std::array<Vec, kChains> chains;
  for (int chain = 0; chain < kChains; ++chain) {
    chains[chain] = all(static_cast<float>(count + chain));
  }
  for (int done = 0; done < count; done += kChains * kLanes) {
#pragma GCC unroll 12
    for (Vec& chain : chains) {
      chain = hn::MulAdd(chain, all(0.999f), all(0.001f));
    }
  }
  Vec sum = zero();
  for (const Vec chain : chains) {
    sum += chain;
  }
  return hn::GetLane(sum);
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_multiply_add);

float dispatch_multiply_add(int count) { return HWY_DYNAMIC_DISPATCH(run_multiply_add)(count); }

}  // namespace sigmix::dsp

float sigmix::bench::multiply_add(int count) { return dsp::dispatch_multiply_add(count); }
#endif
