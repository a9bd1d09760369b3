sigmix_library(rt priority.cpp)
target_link_libraries(sigmix_rt PUBLIC Threads::Threads)
