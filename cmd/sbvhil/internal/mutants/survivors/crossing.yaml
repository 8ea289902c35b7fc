# Mutants of the crossing controller that keep every rule, each with the reason. The reasons are model-labelled.
