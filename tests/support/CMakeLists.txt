add_library(test_files STATIC files.cpp)
target_link_libraries(test_files PUBLIC tests_door PRIVATE sigmix::tape)
