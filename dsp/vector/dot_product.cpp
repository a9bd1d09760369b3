#include "dsp/vector/dot_product.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

template <int kSignals>
HWY_INLINE void weigh_together(std::span<const float> weights, const float* signals,
                               std::ptrdiff_t stride, float* sums) {
  std::array<Vec, kSignals> totals;
  totals.fill(zero());
  for (std::size_t tap = 0; tap < weights.size(); tap += kLanes) {
    const Vec weight = hn::LoadU(Floats(), &weights[tap]);
#pragma GCC unroll 4
    for (int signal = 0; signal < kSignals; ++signal) {
      const Vec samples = hn::LoadU(Floats(), signals + signal * stride + tap);
      totals[signal] = hn::MulAdd(samples, weight, totals[signal]);
    }
  }
  for (int signal = 0; signal < kSignals; ++signal) {
    sums[signal] = hn::GetLane(hn::SumOfLanes(Floats(), totals[signal]));
  }
}

void run_dot_products(std::span<const float> weights, const float* signals, std::ptrdiff_t stride,
                      std::span<float> sums) {
  constexpr int kTogether = 4;  // they share each load of the weights
  std::ptrdiff_t done = 0;
  for (; done + kTogether <= std::ssize(sums); done += kTogether) {
    weigh_together<kTogether>(weights, signals + done * stride, stride, &sums[done]);
  }
  for (; done < std::ssize(sums); ++done) {
    weigh_together<1>(weights, signals + done * stride, stride, &sums[done]);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_dot_products);

void dot_products(std::span<const float> weights, const float* signals, std::ptrdiff_t stride,
                  std::span<float> sums) {
  HWY_DYNAMIC_DISPATCH(run_dot_products)(weights, signals, stride, sums);
}

}  // namespace sigmix::dsp
#endif
