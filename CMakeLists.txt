cmake_minimum_required(VERSION 3.25)
project(sigmix VERSION 0.1.0 DESCRIPTION "A digital mixing console server" LANGUAGES CXX)

option(SIGMIX_TESTS "Build the tests and benchmarks" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Headers take most of the time of the compiler and of clang-tidy, so each target's sources are read
# as one. That means that their private names must differ.
option(CMAKE_UNITY_BUILD "Compile the sources of a target together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# No contraction: a multiply and an add fuse only where the source says so, which keeps every path
# through a kernel bit-identical.
add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -ffp-contract=off)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  # Lets a prefetch claim a line for writing. Processors that lack the instruction ignore it.
  add_compile_options(-mprfchw)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 finds impossible overlaps inside std::string's own code.
  add_compile_options(-Wno-restrict)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

include(cmake/libraries.cmake)
add_subdirectory(text)
add_subdirectory(rt)
add_subdirectory(dsp)
add_subdirectory(protocol)
add_subdirectory(nodes)
add_subdirectory(desk)
add_subdirectory(tape)
add_subdirectory(demo)
add_subdirectory(server)
add_subdirectory(cli)
add_subdirectory(client)
add_subdirectory(packaging)
add_subdirectory(tools)

if(CMAKE_BUILD_TYPE STREQUAL Fuzz)
  add_subdirectory(tests/fuzz)
elseif(SIGMIX_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
