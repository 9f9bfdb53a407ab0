find_package(OpenSSL REQUIRED COMPONENTS Crypto)
find_package(ZLIB REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Iconv REQUIRED)
lehmer_find_library(PRIMESIEVE_LIBRARY primesieve primesieve.hpp)
lehmer_find_library(B2_LIBRARY b2 blake2.h)

lehmer_source_folders(folders)
list(FILTER folders EXCLUDE REGEX "^\\./(front/|base/system)")

add_library(lehmer_verify STATIC)
# Nearly every folder instantiates the same templates, so they share a few units of about equal size.
foreach(unit IN ITEMS "base|model|engine|evidence" formats "settle|jobs/check" jobs/validate jobs)
  set(members ${folders})
  list(FILTER members INCLUDE REGEX "^\\./(${unit})(/|$)")
  list(REMOVE_ITEM folders ${members})
  lehmer_sources(lehmer_verify UNIT ${unit} ${members})
endforeach()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_sources(lehmer_verify PRIVATE base/system/linux.cpp)
else()
  target_sources(lehmer_verify PRIVATE base/system/posix.cpp)
endif()
target_compile_definitions(lehmer_verify PUBLIC LEHMER_VERSION="${PROJECT_VERSION}")
target_link_libraries(lehmer_verify
  PUBLIC lehmer_backends lehmer_properties lehmer_reports fmt::fmt Threads::Threads
         ${GMPXX_LIBRARY} ${GMP_LIBRARY}
  PRIVATE OpenSSL::Crypto ZLIB::ZLIB Iconv::Iconv ${B2_LIBRARY} ${PRIMESIEVE_LIBRARY})

add_library(lehmer_api STATIC)
add_library(lehmer::lehmer ALIAS lehmer_api)
lehmer_sources(lehmer_api front/api)
set_target_properties(lehmer_api PROPERTIES EXPORT_NAME lehmer)
target_include_directories(lehmer_api PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/front/api/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(lehmer_api PUBLIC cxx_std_20)
target_link_libraries(lehmer_api PRIVATE lehmer_verify)

# A project that fetches lehmer wants only the library.
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_library(lehmer_commands OBJECT)
lehmer_sources(lehmer_commands front/cli)
target_link_libraries(lehmer_commands PUBLIC lehmer_verify)

find_package(CLI11 REQUIRED)
add_executable(lehmer front/cli/program/main.cpp)
# CLI11 is slow to optimise, and runs once.
target_compile_options(lehmer PRIVATE -O0)
set_target_properties(lehmer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(lehmer PRIVATE lehmer_commands CLI11::CLI11)

add_subdirectory(front/packaging)
