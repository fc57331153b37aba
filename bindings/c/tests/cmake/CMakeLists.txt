cmake_minimum_required(VERSION 3.13)
project(example C)

find_package(gfmat 0.1 REQUIRED)

add_executable(shared ../../examples/minpoly.c)
target_link_libraries(shared gfmat::gfmat)

add_executable(static ../../examples/minpoly.c)
target_link_libraries(static gfmat::static)
