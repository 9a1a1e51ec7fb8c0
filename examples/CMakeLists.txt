foreach(source quickstart.c backbone.c event_loop.c flooding.c sensors.c failures.c overlay.c
        downstream/weakest_link.c)
    cmake_path(GET source STEM example)
    add_executable(${example} ${source})
    target_link_libraries(${example} PRIVATE kecm::kecm)
    kecm_strict(${example})
endforeach()
