sigmix_tests(dsp_tests SOURCES filter_design_test.cpp pcm_test.cpp LINK reference_console)
