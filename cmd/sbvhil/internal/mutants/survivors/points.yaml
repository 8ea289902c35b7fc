# Mutants of the points controller that keep every rule, each with the reason. The reasons are model-labelled.
