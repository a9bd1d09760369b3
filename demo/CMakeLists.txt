sigmix_library(demo instruments.cpp song.cpp source.cpp)
target_link_libraries(sigmix_demo PUBLIC sigmix::tape)
