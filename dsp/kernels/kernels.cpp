// Compiles every kernel once for each instruction set. They share this one source because Highway's
// headers take far longer to compile than the kernels do.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dsp/kernels/kernels.cpp"
#include <hwy/foreach_target.h>

#include "dsp/dynamics/averagers.cpp"
#include "dsp/dynamics/dynamics.cpp"
#include "dsp/effects/transversal.cpp"
#include "dsp/filters/filter_pair.cpp"
#include "dsp/meters/meters.cpp"
#include "dsp/meters/peak.cpp"
#include "dsp/vector/crossfade.cpp"
#include "dsp/vector/delay_lines.cpp"
#include "dsp/vector/dither.cpp"
#include "dsp/vector/dot_product.cpp"
#include "dsp/vector/mix.cpp"
#include "dsp/vector/pcm.cpp"
#include "dsp/vector/transpose.cpp"
