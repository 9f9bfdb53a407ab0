lehmer_find_library(NTL_LIBRARY ntl NTL/version.h)
lehmer_find_library(FLINT_LIBRARY flint flint/flint.h)
lehmer_find_library(PRIMESIEVE_LIBRARY primesieve primesieve.hpp)
find_package(hwy REQUIRED)

add_library(lehmer_backends STATIC)
lehmer_source_folders(folders)
lehmer_sources(lehmer_backends ${folders})
# Each is compiled for its own instruction sets, which a unity build would defeat.
file(GLOB kernels CONFIGURE_DEPENDS */kernels/*.cpp)
set_source_files_properties(${kernels} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(LEHMER_SANITIZE MATCHES address)
  # These two force the unrolled butterflies into memory, and take a file from seconds to minutes to
  # compile. Every load and store is still checked.
  set_source_files_properties(${kernels} PROPERTIES
    COMPILE_OPTIONS "-fno-sanitize=undefined;-fno-sanitize-address-use-after-scope")
endif()
# Its doubles are exact only if each operation rounds just as it is written.
file(GLOB exact_kernels ntt/kernels/*.cpp)
set_property(SOURCE ${exact_kernels} APPEND PROPERTY COMPILE_OPTIONS -ffp-contract=off)
if(LEHMER_SANITIZE MATCHES thread)
  # GCC warns of the fence in NTL's reference counts.
  target_compile_options(lehmer_backends PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
endif()
# Unoptimised arithmetic is too slow to test with, whatever the build type.
target_compile_options(lehmer_backends PRIVATE -O2)
target_link_libraries(lehmer_backends
  PRIVATE ${NTL_LIBRARY} ${FLINT_LIBRARY} ${GMP_LIBRARY} ${PRIMESIEVE_LIBRARY}
          hwy::hwy fmt::fmt Threads::Threads)
