find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Tests include their own headers as "tests/folder/file.h".
set(test_headers ${PROJECT_BINARY_DIR}/headers/tests)
file(MAKE_DIRECTORY ${test_headers})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${test_headers}/tests SYMBOLIC)
add_library(test_headers INTERFACE)
target_include_directories(test_headers INTERFACE ${test_headers})

# What ThreadSanitizer builds.
add_custom_target(threaded_tests)

# sigmix_tests(NAME [THREADS] [ALONE filter] SOURCES file... LINK library...) makes one program of tests.
# THREADS has it run under ThreadSanitizer too. Tests that match ALONE have the machine to themselves.
function(sigmix_tests name)
  cmake_parse_arguments(arg THREADS ALONE "SOURCES;LINK" ${ARGN})
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LINK} test_headers fmt::fmt GTest::gmock_main)
  # Assertions are slow to optimise, and the work is done in the libraries.
  target_compile_options(${name} PRIVATE -Og)
  target_compile_definitions(${name} PRIVATE SIGMIX_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  set(label plain)
  if(arg_THREADS)
    set(label threads)
    add_dependencies(threaded_tests ${name})
  endif()
  set(discovery DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES LABELS ${label})
  gtest_discover_tests(${name} TEST_FILTER *-${arg_ALONE} ${discovery})
  if(arg_ALONE)
    gtest_discover_tests(${name} TEST_FILTER ${arg_ALONE} ${discovery} RUN_SERIAL ON)
  endif()
endfunction()

foreach(folder support reference text dsp protocol nodes desk tape demo programs server cli tools fuzz)
  add_subdirectory(${folder})
endforeach()
