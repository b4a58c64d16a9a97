# A layer for each solver. No solver of a paper uses another solver, and only the registry knows them all.
maxqcn_layer(solvers/qls USES search/moves)
maxqcn_layer(solvers/eamq USES search/moves)
maxqcn_layer(solvers/endpoint USES search/moves)
maxqcn_layer(solvers/branch_and_bound USES search)
maxqcn_layer(solvers/maxsat USES sat/encodings system)
maxqcn_layer(solvers/external USES search formats system COLD)
maxqcn_layer(solvers/anneal USES search/moves)
maxqcn_layer(solvers/hitting_set USES sat/encodings)
maxqcn_layer(solvers/greedy USES search/moves)  # This and the next are parts of auto, not solvers of their own.
maxqcn_layer(solvers/relaxation USES solvers/greedy)
maxqcn_layer(solvers/auto USES solvers/anneal solvers/hitting_set solvers/relaxation)

# A folder that is not named above may use all that solvers share, so a new solver needs no line here.
file(GLOB solver_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/solvers/*/*.cpp)
list(TRANSFORM solver_sources REPLACE "/[^/]*$" "" OUTPUT_VARIABLE solver_folders)
list(REMOVE_DUPLICATES solver_folders)
foreach(folder ${solver_folders})
  maxqcn_layer_target(${folder} target)
  if(NOT TARGET ${target})
    maxqcn_layer(${folder} USES search/moves sat/encodings formats system)
  endif()
endforeach()
maxqcn_layer(solvers USES ${solver_folders})
