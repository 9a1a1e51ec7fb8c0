find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# Trying the faults takes minutes. This only checks that each still has its place, and compiles.
add_test(NAME faults_fit
    COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/mutate.py" --fit)
set_tests_properties(faults_fit PROPERTIES ENVIRONMENT "CC=${CMAKE_C_COMPILER}")
