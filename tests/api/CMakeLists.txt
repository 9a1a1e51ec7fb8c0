# Black-box tests of the public header, one program for each topic. Setting KECM_TEST_EFFORT=N in
# the environment makes the seeded ones N times as long.
add_library(kecm_test_fixtures STATIC fixtures.c)
target_link_libraries(kecm_test_fixtures PUBLIC kecm_test_referee)
kecm_strict(kecm_test_fixtures)

# The library must follow these on the link line.
set(judges kecm_test_fixtures kecm_test_referee kecm_test_support)

function(add_api_test topic)
    kecm_add_test(api_${topic} SOURCES test_${topic}.c LIBRARIES ${ARGN} ${judges} kecm)
endfunction()

file(GLOB topics CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" test_*.c)
list(TRANSFORM topics REPLACE "^test_(.*)\\.c$" "\\1")
list(REMOVE_ITEM topics against_igraph small_stack)
foreach(topic IN LISTS topics)
    add_api_test(${topic})
endforeach()

foreach(topic IN ITEMS callbacks every_small_graph hubs link_state memory model outages progress
        shapes study_plan vertices)
    kecm_add_test(small_thresholds_${topic}
        SOURCES test_${topic}.c LIBRARIES ${judges} kecm_small_thresholds)
endforeach()

find_package(Threads REQUIRED)
add_api_test(small_stack Threads::Threads)

if(TARGET kecm_test_igraph)
    add_api_test(against_igraph kecm_test_igraph)
else()
    message(STATUS "kecm: api_against_igraph is left out, because it needs libigraph-dev")
endif()
