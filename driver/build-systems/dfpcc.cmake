# A CMake toolchain file:
#
#   cmake -B build --toolchain "$(dfpcc -print-file-name=dfpcc.cmake)"

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR sparc64)

get_filename_component(DFPCC "${CMAKE_CURRENT_LIST_DIR}/../../dist/dfpcc.cjs" ABSOLUTE)
set(CMAKE_C_COMPILER "${DFPCC}")
set(CMAKE_ASM_COMPILER "${DFPCC}")

set(DFPCC_RUN_OPTIONS "" CACHE STRING "Options of 'dfpcc run' for tests, such as --dir;/tmp")
set(CMAKE_CROSSCOMPILING_EMULATOR "${DFPCC}" run --dir "${CMAKE_SOURCE_DIR}"
    --dir "${CMAKE_BINARY_DIR}" ${DFPCC_RUN_OPTIONS} --)

foreach(language C ASM)
  set(CMAKE_${language}_ARCHIVE_CREATE "\"${DFPCC}\" ar qc <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_APPEND "\"${DFPCC}\" ar q <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
endforeach()

# The host's headers and libraries are of no use. Name folders in CMAKE_FIND_ROOT_PATH to add some.
list(APPEND CMAKE_FIND_ROOT_PATH "${CMAKE_CURRENT_LIST_DIR}/../../runtime")
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)

# A SHARED library is then built as a static one. CMake's description of Linux says otherwise, so
# this file has itself read again after that.
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS FALSE)
set(CMAKE_USER_MAKE_RULES_OVERRIDE_C "${CMAKE_CURRENT_LIST_FILE}")

# CMake uses the emulator only for `add_test(NAME ... COMMAND target)`. This extends that to the
# short form of add_test, and to a command that is the path of a target.
if(NOT COMMAND _add_test)
  function(add_test)
    set(words "")
    set(previous "")
    math(EXPR last "${ARGC} - 1")
    foreach(index RANGE ${last})
      set(word "${ARGV${index}}")
      get_filename_component(target "${word}" NAME)
      set(type "")
      if(TARGET "${target}")
        get_target_property(type "${target}" TYPE)
      endif()
      if(type STREQUAL "EXECUTABLE" AND ((index EQUAL 1 AND NOT previous MATCHES "^NAME$")
          OR (previous MATCHES "^COMMAND$" AND NOT word STREQUAL target)))
        foreach(part IN LISTS CMAKE_CROSSCOMPILING_EMULATOR)
          string(APPEND words " [==[${part}]==]")
        endforeach()
      endif()
      string(APPEND words " [==[${word}]==]")
      set(previous "${word}")
    endforeach()
    cmake_language(EVAL CODE "_add_test(${words})")
  endfunction()
endif()
