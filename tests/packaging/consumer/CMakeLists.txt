cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)

# A project that asks for an earlier release must still find this one.
find_package(kecm 1.0 REQUIRED)
find_package(kecm 1.3 REQUIRED)

add_executable(consumer ../../../examples/downstream/weakest_link.c)
target_link_libraries(consumer PRIVATE kecm::kecm)
