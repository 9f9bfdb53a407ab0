# A project of its own that uses lehmer: fetched from LEHMER_GIT if that is set, and otherwise installed.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(LEHMER_GIT)
  include(FetchContent)
  FetchContent_Declare(lehmer GIT_REPOSITORY ${LEHMER_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(lehmer)
else()
  find_package(lehmer 1.0 REQUIRED)
endif()

find_package(Catch2 REQUIRED)
add_executable(consumer ../api_test.cpp)
target_link_libraries(consumer PRIVATE lehmer::lehmer Catch2::Catch2WithMain)
