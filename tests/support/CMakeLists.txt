add_library(test_files STATIC files.cpp)
target_link_libraries(test_files PUBLIC test_headers PRIVATE sigmix::tape)
