# One Criterion program for each folder here that holds *_test.c files. They link the library's
# objects, so they can test its insides too.

find_package(PkgConfig REQUIRED)
pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources} ${tricl_objects})
target_include_directories(test_support PUBLIC .)
target_compile_definitions(test_support PUBLIC TRICL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC tricl_internal PkgConfig::CRITERION)

file(GLOB test_files RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS */*_test.c)
list(TRANSFORM test_files REPLACE "/.*" "" OUTPUT_VARIABLE test_folders)
list(REMOVE_DUPLICATES test_folders)
foreach(folder IN LISTS test_folders)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c)
    add_executable(test_${folder} ${sources})
    target_link_libraries(test_${folder} PRIVATE test_support)
    add_test(NAME ${folder} COMMAND test_${folder})
endforeach()
target_sources(test_device PRIVATE search/trial.c)

# The search is compared with Cliquer, and its allocations and thread starts are counted.
find_library(TRICL_CLIQUER cliquer REQUIRED)
target_link_libraries(test_search PRIVATE ${TRICL_CLIQUER})
target_link_options(test_search PRIVATE LINKER:--wrap=malloc,--wrap=realloc,--wrap=pthread_create)

# Allocations fail in turn, in the library and in a copy of the command.
set(failing malloc calloc realloc strdup free pthread_create arena_take)
list(TRANSFORM failing PREPEND LINKER:--wrap=)
add_executable(tricl_failing faults/failing.c ../src/cli/commands.c $<TARGET_OBJECTS:tricl_cli>
               ${tricl_objects})
target_include_directories(tricl_failing PRIVATE .)
target_link_libraries(tricl_failing PRIVATE tricl_internal)
add_dependencies(tricl_failing tricl_cli)
target_link_options(tricl_failing PRIVATE ${failing})
target_link_options(test_faults PRIVATE ${failing})

# The command is tested from outside, with pytest. scripts/setup puts that in .venv.
find_program(TRICL_TEST_PYTHON python3 HINTS ${PROJECT_SOURCE_DIR}/.venv/bin REQUIRED)
set(pytest ${TRICL_TEST_PYTHON} -m pytest)
set(pytest_environment TRICL_COMMAND=$<TARGET_FILE:tricl_command> TRICL_SANITIZE=${TRICL_SANITIZE}
                       PYTEST_DISABLE_PLUGIN_AUTOLOAD=1)
file(GLOB command_tests CONFIGURE_DEPENDS cli/test_*.py)
foreach(file IN LISTS command_tests)
    string(REGEX REPLACE ".*/test_(.*)\\.py" "cli_\\1" name ${file})
    add_test(NAME ${name} COMMAND ${pytest} ${file})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${pytest_environment}")
endforeach()

# Open MPI leaks by design, so a sanitized build checks tricl-mpi for everything else.
if(TARGET tricl_mpi)
    add_test(NAME mpi COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/cli/mpi)
    set_tests_properties(mpi PROPERTIES TIMEOUT 180 ENVIRONMENT "${pytest_environment}")
endif()

# The Python package, against this build's library. An interpreter cannot load a sanitized one.
if(NOT TRICL_SANITIZE)
    add_test(NAME python COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/python)
    set_tests_properties(python PROPERTIES ENVIRONMENT TRICL_LIBRARY=$<TARGET_FILE:tricl_shared>)
endif()

# The benchmark harness, and programs built against what `cmake --install` installs.
if(NOT TRICL_SANITIZE)
    add_test(NAME bench COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/bench)
    set_tests_properties(bench PROPERTIES ENVIRONMENT "${pytest_environment}")
    add_test(NAME install COMMAND ${pytest} ${CMAKE_CURRENT_SOURCE_DIR}/install)
    set_tests_properties(install PROPERTIES ENVIRONMENT TRICL_BUILD=${PROJECT_BINARY_DIR})
endif()
