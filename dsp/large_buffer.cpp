#include "dsp/large_buffer.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace sigmix::dsp {
namespace {

constexpr std::align_val_t kHugePageBytes{2 << 20};

}  // namespace

LargeBuffer::LargeBuffer(std::size_t floats)
    : floats_(static_cast<float*>(operator new(floats * sizeof(float), kHugePageBytes))) {
  madvise(data(), floats * sizeof(float), MADV_HUGEPAGE);
  // This also brings in every page now, and not in the middle of the audio.
  std::fill_n(data(), floats, 0.0f);
}

void LargeBuffer::Free::operator()(float* floats) const { operator delete(floats, kHugePageBytes); }

}  // namespace sigmix::dsp
