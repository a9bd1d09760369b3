find_package(benchmark REQUIRED)
find_package(hwy REQUIRED)

add_executable(engine_bench engine_bench.cpp multiply_add.cpp)
set_target_properties(engine_bench PROPERTIES UNITY_BUILD OFF)
target_include_directories(engine_bench PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(engine_bench PRIVATE $<TARGET_PROPERTY:sigmix_dsp,COMPILE_DEFINITIONS>)
target_link_libraries(engine_bench PRIVATE reference_console sigmix::server_devices benchmark::benchmark hwy::hwy)

add_executable(slow_disk slow_disk.cpp)
target_link_libraries(slow_disk PRIVATE sigmix::demo fmt::fmt)

add_test(NAME EngineBench.Runs
  COMMAND engine_bench --benchmark_min_time=0.001 "--benchmark_filter=/32|floor|moving|tails")
set_tests_properties(EngineBench.Runs PROPERTIES LABELS plain)
