# Mutants of the interlocking controller that keep every rule, each with the reason. The reasons are model-labelled.
