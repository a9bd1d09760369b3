#include "dsp/audio_scope.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace sigmix::dsp {
namespace {

thread_local int open_scopes = 0;

#if defined(__x86_64__)
constexpr std::uint64_t kFlushDenormals = 0x8040;  // MXCSR's flush-to-zero and denormals-are-zero
std::uint64_t float_mode() { return _mm_getcsr(); }
void set_float_mode(std::uint64_t mode) { _mm_setcsr(static_cast<unsigned>(mode)); }
#elif defined(__aarch64__)
constexpr std::uint64_t kFlushDenormals = 1U << 24;  // FPCR's flush-to-zero
std::uint64_t float_mode() {
  std::uint64_t mode = 0;
  asm volatile("mrs %0, fpcr" : "=r"(mode));
  return mode;
}
void set_float_mode(std::uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode)); }
#else
#error "Sigmix knows how to flush denormals on x86-64 and 64-bit ARM only"
#endif

}  // namespace

AudioScope::AudioScope() {
  if (open_scopes++ == 0) {
    outer_float_mode_ = float_mode();
    set_float_mode(outer_float_mode_ | kFlushDenormals);
  }
}

AudioScope::~AudioScope() {
  if (--open_scopes == 0) {
    set_float_mode(outer_float_mode_);
  }
}

bool AudioScope::is_open() { return open_scopes > 0; }

}  // namespace sigmix::dsp
