add_library(reference_console STATIC analogue_curves.cpp console.cpp rig.cpp signals.cpp strip.cpp)
target_link_libraries(reference_console PUBLIC sigmix::desk test_headers fmt::fmt)
