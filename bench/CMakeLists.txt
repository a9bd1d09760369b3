find_package(benchmark REQUIRED)

add_executable(engine_bench engine_bench.cpp)
target_link_libraries(engine_bench PRIVATE reference_console benchmark::benchmark)

add_test(NAME EngineBench.Runs
  COMMAND engine_bench --benchmark_min_time=0.001 --benchmark_filter=/32)
set_tests_properties(EngineBench.Runs PROPERTIES LABELS plain)
