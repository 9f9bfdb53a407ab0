find_package(rapidcheck REQUIRED)

add_library(lehmer_properties STATIC)
lehmer_source_folders(folders)
lehmer_sources(lehmer_properties ${folders})
target_link_libraries(lehmer_properties PUBLIC lehmer_backends PRIVATE rapidcheck fmt::fmt)

if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/formal/CMakeLists.txt)
  add_subdirectory(formal)
endif()
