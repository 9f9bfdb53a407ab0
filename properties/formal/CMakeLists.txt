# The Coq library. Its sources are always installed; the target `formal` compiles them, if Coq is there.
set(library ${CMAKE_CURRENT_SOURCE_DIR}/coq)
file(STRINGS ${library}/_CoqProject proofs REGEX "^[A-Za-z]+\\.v$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library}/_CoqProject)

# Not the .vo files: they suit only the very Coq that made them.
list(TRANSFORM proofs PREPEND ${library}/ OUTPUT_VARIABLE sources)
install(FILES ${sources} ${library}/_CoqProject DESTINATION ${CMAKE_INSTALL_DATADIR}/lehmer/coq)
install(PROGRAMS ${library}/compile.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/lehmer/coq)
set(checker ${CMAKE_CURRENT_SOURCE_DIR}/checker)
install(DIRECTORY ${checker} DESTINATION ${CMAKE_INSTALL_DATADIR}/lehmer USE_SOURCE_PERMISSIONS)

find_program(LEHMER_COQC coqc)
if(LEHMER_COQC)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/probe/Probe.v
    "From Bignums Require BigNumPrelude.\nFrom Flocq Require Version.\n")
  execute_process(COMMAND ${LEHMER_COQC} -q -noinit -noglob Probe.v
    WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/probe RESULT_VARIABLE probe OUTPUT_QUIET ERROR_QUIET)
endif()
if(NOT LEHMER_COQC OR NOT probe EQUAL 0)
  message(STATUS "Coq with Bignums and Flocq was not found: the formal tests will be skipped")
  return()
endif()

# _CoqProject is in order of dependence, so each file waits for those before it.
set(compiled "")
foreach(proof IN LISTS proofs)
  set(object ${CMAKE_CURRENT_BINARY_DIR}/${proof}o)
  add_custom_command(OUTPUT ${object}
    COMMAND ${LEHMER_COQC} -q -noglob -Q . Lehmer -o ${proof}o ${library}/${proof}
    DEPENDS ${library}/${proof} ${compiled} ${LEHMER_COQC}
    COMMENT "Checking ${proof}" VERBATIM)
  list(APPEND compiled ${object})
endforeach()

add_custom_target(formal DEPENDS ${compiled})

execute_process(COMMAND ocamlfind query zarith sha RESULT_VARIABLE probe OUTPUT_QUIET ERROR_QUIET)
if(NOT probe EQUAL 0)
  message(STATUS "OCaml with Zarith and sha was not found: the extracted checker's tests will be skipped")
  return()
endif()
add_custom_command(OUTPUT lehmer-checker
  COMMAND ${checker}/build.sh lehmer-checker .
  DEPENDS ${compiled} ${checker}/build.sh ${checker}/Extract.v ${checker}/main.ml
  COMMENT "Extracting the checker" VERBATIM)
add_custom_target(checker DEPENDS lehmer-checker)
# Both use the compiled proofs, and Make would otherwise compile them twice at once.
add_dependencies(checker formal)
