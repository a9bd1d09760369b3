find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(ebur128 REQUIRED IMPORTED_TARGET libebur128)

sigmix_library(dsp
  audio_scope.cpp
  dynamics/dynamics_design.cpp
  effects/compander.cpp
  effects/echo.cpp
  effects/generator.cpp
  effects/reverb.cpp
  effects/voices.cpp
  filters/classic_filters.cpp
  filters/filter_design.cpp
  filters/sinc.cpp
  filters/strip_filter.cpp
  kernels/kernels.cpp
  meters/loudness.cpp
  meters/spectrum.cpp
  vector/instruction_set.cpp
  vector/large_buffer.cpp)
set_source_files_properties(kernels/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(sigmix_dsp PRIVATE hwy::hwy Eigen3::Eigen PkgConfig::ebur128)

# The kernels keep vectors in arrays, which SVE's sizeless types forbid; NEON serves those machines.
target_compile_definitions(sigmix_dsp PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")

if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  # Highway's NEON takes in the crypto extension, and arrays of its vectors compile only if all the
  # code does. The compiler uses none of it unasked, and a processor without it gets the portable kernels.
  target_compile_options(sigmix_dsp PRIVATE -march=armv8-a+crypto)
  target_compile_definitions(sigmix_dsp PRIVATE HWY_COMPILE_ALL_ATTAINABLE)
endif()

if(CMAKE_BUILD_TYPE STREQUAL Sanitize)
  # Unoptimised vectors are too slow to test, and so is guarding the scope of each.
  target_compile_options(sigmix_dsp PRIVATE -O1 -fno-sanitize-address-use-after-scope)
endif()
