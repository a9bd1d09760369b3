#include "dsp/filters/filter_pair.h"

#include "dsp/vector/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace sigmix::dsp::HWY_NAMESPACE {

// One step of the state-variable filter, solved for its states, with error = in - low:
//
//   out   = in_gain * in + band_gain * band + error_gain * error
//   band += band_leak * band + coupling * error
//   low  += coupling * band + low_drive * error
//
// Adding small changes to the states, where a direct form takes differences of large terms, is what
// keeps low filters precise. The update never lengthens the state vector, and nor does any blend of
// two updates, so it is safe to interpolate.
enum Coefficient { kBandLeak, kCoupling, kLowDrive, kInGain, kBandGain, kErrorGain, kCoefficients };
using Coefficients = std::array<Vec, kCoefficients>;

template <bool kAtEnd>
HWY_INLINE Coefficients solve(const FilterPair::Filter& filter, int lane) {
  const auto setting = [&](FilterPair::Field field) HWY_ATTR {
    const int index = field_index(field, lane);
    return kAtEnd ? at_end(filter.settings, index) : at_start(filter.settings, index);
  };
  const Vec tuning = setting(FilterPair::kTuning);
  const Vec loop_gain = tuning * (tuning + setting(FilterPair::kDamping));
  const Vec scale = all(1) / (all(1) + loop_gain);
  const Vec low = setting(FilterPair::kLow);
  const Vec band_gain = scale * hn::MulAdd(low, tuning, setting(FilterPair::kBand));

  Coefficients solved;
  solved[kBandLeak] = all(-2) * loop_gain * scale;
  solved[kCoupling] = all(2) * tuning * scale;
  solved[kLowDrive] = tuning * solved[kCoupling];
  solved[kInGain] = setting(FilterPair::kDirect) + low;
  solved[kBandGain] = band_gain;
  solved[kErrorGain] = hn::MulSub(tuning, band_gain, low);
  return solved;
}

template <bool kGliding>
class RunningFilter {
 public:
  HWY_INLINE RunningFilter(const FilterPair::Filter& filter, int lane)
      : now_(solve<false>(filter, lane)),
        band_(load(filter.band_state, lane)),
        low_(load(filter.low_state, lane)) {
    if constexpr (kGliding) {
      const Coefficients last = solve<true>(filter, lane);
      for (int index = 0; index < kCoefficients; ++index) {
        increment_[index] = (last[index] - now_[index]) * all(1.0f / kPacketSamples);
      }
    }
  }

  HWY_INLINE Vec next(Vec in) {
    if constexpr (kGliding) {
      for (int index = 0; index < kCoefficients; ++index) {
        now_[index] += increment_[index];
      }
    }
    const Vec error = in - low_;
    const Vec out =
        hn::MulAdd(now_[kErrorGain], error, hn::MulAdd(now_[kBandGain], band_, now_[kInGain] * in));
    low_ = hn::MulAdd(now_[kLowDrive], error, hn::MulAdd(now_[kCoupling], band_, low_));
    band_ = hn::MulAdd(now_[kCoupling], error, hn::MulAdd(now_[kBandLeak], band_, band_));
    return out;
  }

  HWY_INLINE void save(FilterPair::Filter& filter, int lane) const {
    store(band_, filter.band_state, lane);
    store(low_, filter.low_state, lane);
  }

 private:
  Coefficients now_;
  Coefficients increment_{};
  Vec band_;
  Vec low_;
};

// One vector of channels, through both filters.
template <bool kGliding>
class RunningPair {
 public:
  HWY_INLINE RunningPair(FilterPair& pair, int lane)
      : pair_(pair), lane_(lane), first_(pair.filters[0], lane), second_(pair.filters[1], lane) {}

  HWY_INLINE void filter(BoardRow& row) {
    store(second_.next(first_.next(load(row, lane_))), row, lane_);
  }

  HWY_INLINE void save() const {
    first_.save(pair_.filters[0], lane_);
    second_.save(pair_.filters[1], lane_);
  }

 private:
  FilterPair& pair_;
  int lane_;
  RunningFilter<kGliding> first_;
  RunningFilter<kGliding> second_;
};

template <bool kGliding>
HWY_INLINE void filter_lanes(FilterPair& pair, BoardPacket& audio) {
  // Where a board is several vectors, two at once hide more of the wait for feedback. Gliding
  // filters have enough to do as it is.
  constexpr int kAtOnce = kLanes < kBoardLanes && !kGliding ? 2 : 1;
  for (int lane = 0; lane < kBoardLanes; lane += kAtOnce * kLanes) {
    RunningPair<kGliding> one(pair, lane);
    RunningPair<kGliding> other(pair, lane + (kAtOnce - 1) * kLanes);
    for (int sample = 0; sample < kPacketSamples; ++sample) {
      one.filter(audio[sample]);
      if constexpr (kAtOnce == 2) {
        other.filter(audio[sample]);
      }
    }
    other.save();
    one.save();
  }
}

void run_filters(FilterPair& pair, BoardPacket& audio) {
  if (pair.filters[0].settings.moving() || pair.filters[1].settings.moving()) {
    filter_lanes<true>(pair, audio);
    advance(pair.filters[0].settings);
    advance(pair.filters[1].settings);
  } else {
    filter_lanes<false>(pair, audio);
  }
}

}  // namespace sigmix::dsp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sigmix::dsp {

HWY_EXPORT(run_filters);

FilterPair::FilterPair() {
  for (int filter = 0; filter < kFilters; ++filter) {
    for (int lane = 0; lane < kBoardLanes; ++lane) {
      set(filter, lane, Svf{}, 0);
    }
  }
}

void FilterPair::set(int filter, int lane, const Svf& svf, int glide_packets) {
  auto& settings = filters[filter].settings;
  settings.set(field_index(kTuning, lane), svf.tuning, glide_packets);
  settings.set(field_index(kDamping, lane), svf.damping, glide_packets);
  settings.set(field_index(kDirect, lane), svf.direct, glide_packets);
  settings.set(field_index(kBand, lane), svf.band, glide_packets);
  settings.set(field_index(kLow, lane), svf.low, glide_packets);
}

void FilterPair::process(BoardPacket& audio) { HWY_DYNAMIC_DISPATCH(run_filters)(*this, audio); }

}  // namespace sigmix::dsp
#endif
