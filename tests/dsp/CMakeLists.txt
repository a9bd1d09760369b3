pkg_check_modules(ebur128 REQUIRED IMPORTED_TARGET libebur128)
sigmix_tests(dsp_tests
  SOURCES effects/generator_test.cpp filters/classic_filters_test.cpp filters/filter_design_test.cpp
    meters/meters_test.cpp meters/spectrum_test.cpp vector/pcm_test.cpp
  LINK reference_console PkgConfig::ebur128)
