sigmix_library(nodes
  bus_strips.cpp
  channel_nodes.cpp
  engine.cpp
  line.cpp
  mailbox.cpp
  mix_nodes.cpp
  npi_bus.cpp
  output_module.cpp
  schedule.cpp
  worker_pool.cpp)
target_link_libraries(sigmix_nodes PUBLIC sigmix::dsp Threads::Threads PRIVATE fmt::fmt)
