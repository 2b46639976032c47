"""The whole search, from top to bottom.

A row gives the name that users see, and the function that does the work as its path below `symrank.provers`.

    share     the part of the time that a strategy may take
    cost      the effort that a method takes from its subgoals; it waits for a round that allows so much
    commits   the method's subgoals are as good as the goal, so if they fail no later method is tried
"""

from symrank.kernel.core.judgement import CHECKED, PROVED, REFUTED
from symrank.provers.loading import find
from symrank.provers.search import Method, Order, Phase
from symrank.provers.strategy import Remark, Strategy

# Deciding a statement: each stage in turn, until one has a proof or a refutation. `schedule` shares out the time.
STRATEGIES = (
    # Most statements end here
    Strategy("what is evident", "proving.evident_proof", PROVED, again=False),
    Strategy("small counterexamples", "counterexamples.hunts.small_counterexample", REFUTED, share=0.3),
    Strategy("counterexamples among the smallest digraphs", "digraphs.small_graphs.among_smallest", REFUTED, share=0.3),
    Strategy("short sequences", "sequences.counterexamples.short_sequence", REFUTED, share=0.3),
    Strategy("a quick proof", "proving.quick_proof", PROVED, again=False),
    # Counterexamples and proofs take turns, with more effort each time
    Strategy("counterexamples at near-ties", "counterexamples.hunts.hidden_counterexample", REFUTED, share=0.4),
    Strategy("reasoning at a few vertices", "digraphs.vertices.strategy.at_few_vertices", PROVED, share=0.8),
    Strategy("reasoning about paths", "digraphs.vertices.strategy.about_paths", PROVED, share=0.5),
    Strategy("a short proof", "proving.short_proof", PROVED, share=0.5),
    Strategy("false limits", "limits.verdicts.false_limit", REFUTED, share=0.5),
    Strategy("false integrals and derivatives", "integrals.verdicts.false_at_a_point", REFUTED, share=0.5),
    Strategy("counterexamples by descent", "counterexamples.hunts.deep_counterexample", REFUTED, share=0.4),
    Strategy("longer sequences", "sequences.counterexamples.longer_sequence", REFUTED, share=0.6),
    Strategy("counterexamples among small digraphs", "digraphs.small_graphs.among_small", REFUTED, share=0.8),
    Strategy("counterexamples far out", "counterexamples.hunts.far_counterexample", REFUTED, share=0.5),
    Strategy("numerical evidence", "observations.observe", REFUTED, share=0.25, again=False),
    Strategy("a longer proof", "proving.longer_proof", PROVED, share=0.8, continues="a short proof"),
    Strategy("counterexamples one by one", "counterexamples.hunts.rare_counterexample", REFUTED, share=0.5),
    # Failing both, check a finite part of the domain
    Strategy("a finite range", "integers.finite_scope.on_finite_range", CHECKED, share=0.1),
    Strategy("every small digraph", "digraphs.small_graphs.on_small_graphs", CHECKED, share=0.15),
)

# Shorter or further evidence, looked for once the verdict is reached.
REMARKS = (
    Remark("shortening.shorter_proof", PROVED),
    Remark("limits.verdicts.true_limits", REFUTED),
    Remark("integrals.verdicts.true_values", REFUTED),
    Remark("limits.verdicts.least_start", PROVED, about="eventually"),
    Remark("counterexamples.regions.holds_on", REFUTED),
)

# Proving a goal: each method in turn. A method hands its subgoals back to the top of this table.
PHASES = (
    Phase("close the goal at once, or take it apart", sampled=False, methods=(
        # Constants and connectives
        Method("evaluation", "logic.connectives.by_evaluation", commits=True),
        Method("logic", "logic.connectives.take_apart", commits=True),
        Method("recurrences", "sequences.induction.by_domain", commits=True),
        # What the normal form, or a used claim, shows as it stands
        Method("graphs with multiplicities", "digraphs.copies.by_copies", commits=True),
        Method("identity", "polynomials.positivity.by_identity"),
        Method("positivity", "polynomials.positivity.by_coefficients"),
        Method("identity", "integers.cases.whole_by_normal_form"),
        Method("claims used", "logic.citing.is_an_instance"),
        Method("a tree's vertices", "digraphs.tree_vertices.tree_as_digraph"),
        Method("claims used", "logic.cited_bounds.beside_a_claim"),
        # Trees that are built from parts
        Method("structural induction", "digraphs.grafts.formula_for_root_rank"),
        Method("induction on a tree's steps", "digraphs.grafts.by_steps"),
        Method("grafting", "digraphs.grafts.by_parts_of_grafts"),
    )),
    Phase("restate it", restates=True, methods=(
        # Take out recurrences and arbitrary sequences
        Method("recurrences", "sequences.unfolding.by_known_terms", commits=True),
        Method("terms of sequences", "sequences.closing.by_plain_facts"),
        Method("classical inequalities", "sequences.closing.by_classic_inequalities", cost=1),
        Method("strong induction", "sequences.induction.by_induction", cost=1),
        Method("invariants", "sequences.closing.by_invariants", cost=1),
        Method("strong induction", "sequences.induction.by_later_induction", cost=1),
        Method("fixed points", "sequences.limits.limit_of_recurrence"),
        Method("growth of recurrences", "sequences.growth.growth_of_recurrence"),
        # Use the domain, and drop what does not matter
        Method("factoring", "functions.factorials.by_whole_binomials"),
        Method("definedness", "logic.instances.use_definedness", commits=True),
        Method("logic", "logic.connectives.forget_irrelevant", commits=True),
        Method("logic", "digraphs.tree_terms.forget_ranks"),
        Method("finite ranges", "integers.cases.short_range", commits=True),
        Method("increasing functions", "logic.plainer.by_increasing_function"),
        Method("tangent lines", "calculus.tangent_lines.by_tangent_lines", cost=1),
        Method("homogenising", "polynomials.normalising.before_restating", cost=1),
        Method("substitution", "logic.connectives.use_equation", commits=True),
        Method("cases", "logic.connectives.each_part_of_domain", commits=True),
        Method("dominance", "limits.dominance.at_the_integers"),
        Method("logic", "logic.connectives.pick_part"),
        Method("logarithms", "functions.logarithms.from_compared_powers"),
        Method("claims used", "logic.cited_bounds.by_cited_bounds"),
        # Take out limits, ranks, roots and series
        Method("dominance", "limits.dominance.limit_claim"),
        Method("dominance", "limits.dominance.value_of_limit"),
        Method("comparing terms", "limits.termwise.by_terms_of_series"),
        Method("dominance", "limits.no_limit.negated_limit_claim"),
        Method("differentiation", "calculus.slopes.value_of_derivative"),
        Method("differentiation", "calculus.higher_derivatives.by_every_derivative"),
        Method("joining integrals", "integrals.relations.as_a_number"),
        Method("convergence tests", "limits.convergence.by_size_of_terms"),
        Method("integration", "integrals.methods.value_of_integral"),
        Method("integration", "integrals.methods.no_such_value"),
        Method("joining integrals", "integrals.relations.under_one_sign"),
        Method("joining integrals", "integrals.relations.by_bounded_factor", cost=1),
        Method("bounds on tails", "integrals.tails.by_tails", cost=1),
        Method("claims used", "integers.cited_recurrence.by_cited_recurrence"),
        Method("claims used", "logic.citing.by_cited_equation", commits=True),
        Method("cases", "calculus.enclosures.by_signs_inside"),
        Method("enclosure", "calculus.enclosures.by_few_enclosures"),
        Method("enclosure", "calculus.enclosures.up_to_a_tail"),
        Method("ranks by levels", "digraphs.tree_terms.rank_by_levels", commits=True),
        Method("roots", "calculus.roots.unique_root"),
        Method("roots", "calculus.roots.side_of_root"),
        Method("roots", "calculus.roots.beside_root"),
        Method("tail bounds", "limits.series.enclose_series", cost=1),
        Method("ranks by levels", "digraphs.tree_terms.spell_out_measures", commits=True),
        Method("roots", "calculus.roots.defining_equation"),
        Method("substitution", "digraphs.tree_terms.forget_the_tree", commits=True),
        # Take out floors and branches
        Method("remainders", "integers.remainders.without_remainders"),
        Method("divisibility", "integers.wholeness.by_binomial_coefficients"),
        Method("common divisors", "integers.divisors.by_known_divisor"),
        Method("cases", "integers.prime_factors.by_zero_factor"),
        Method("prime factors", "integers.prime_factors.by_exponents_of_primes"),
        Method("divisibility", "integers.wholeness.by_induction", cost=1),
        Method("remainders", "integers.remainders.by_period"),
        Method("common divisors", "integers.divisors.by_multiples_of_gcd"),
        Method("parity", "integers.cases.floors_by_remainder", commits=True),
        Method("remainders", "integers.cases.not_whole"),
        Method("remainders", "integers.non_integers.apart_from_integers"),
        Method("cases", "integers.cases.each_branch", commits=True),
        Method("sums over levels", "digraphs.level_sums.use_equal_measures", commits=True),
        Method("cases", "functions.factorials.by_sign_of_upper_index"),
        Method("cutting sums", "digraphs.level_sums.settle_levels", commits=True),
        Method("cutting sums", "sums.pieces.settle_conditionals", commits=True),
        # Use equations and known values
        Method("equations", "polynomials.equations.by_ideal"),
        Method("angles", "functions.angles.away_from_zeros"),
        Method("angles", "functions.angles.without_half_turns"),
        Method("functional equations", "functions.special.by_functional_equations"),
        Method("algebraic numbers", "functions.surds.with_rational_denominators"),
        Method("special values", "functions.constants.special_values"),
        Method("integer relations", "functions.constants.by_related_constants"),
        # Take out sums, factorials and logarithms
        Method("standard estimates", "library.bounding.by_the_same_bound"),
        Method("integer relations", "functions.constants.by_related_bases"),
        Method("integer relations", "functions.arcs.by_related_functions"),
        Method("comparing terms", "sums.comparison.by_terms"),
        Method("substitution", "logic.connectives.solve_equation", commits=True),
        Method("closed forms", "sums.elimination.by_closed_forms", commits=True),
        Method("sums over levels", "digraphs.level_sums.split_into_monomials", commits=True),
        Method("cases", "functions.factorials.by_vanishing"),
        Method("cutting sums", "digraphs.level_sums.align_ranges", commits=True),
        Method("identity", "functions.factorials.align_inner_factorials"),
        Method("algebraic numbers", "functions.constants.by_algebraic_coefficients"),
        Method("monotone sequences", "limits.sequences.tight_at_infinity", cost=1),
        Method("relations between sums", "sums.elimination.by_relation"),
        Method("bounds on sums", "sums.comparison.by_known_bound"),
        Method("cases", "sums.elimination.by_emptiness"),
        Method("logarithms", "functions.logarithms.by_arguments"),
        Method("logarithms", "functions.logarithms.by_exponents", cost=1),
        Method("standard estimates", "library.bounding.by_standard_bounds", cost=1),
    )),
    Phase("simplify it", methods=(
        # The signs of polynomials
        Method("root counting", "polynomials.positivity.by_sturm"),
        Method("factoring", "polynomials.positivity.from_hypothesis"),
        Method("root counting", "polynomials.one_variable.by_pieces"),
        Method("factoring", "polynomials.positivity.by_factors"),
        # Split into cases, or change the variables
        Method("parity", "integers.power_cases.by_remainder_of_exponent"),
        Method("two-sided bounds", "calculus.enclosures.by_both_signs"),
        Method("angles", "functions.angles.expand_in_equations"),
        Method("squaring", "polynomials.radicals.by_equal_squares"),
        Method("cases", "integers.power_cases.by_zero_base"),
        Method("shifting", "polynomials.shifting.by_shifting"),
        Method("positivity", "polynomials.positivity.nonzero_by_sign"),
        Method("cases", "calculus.derivatives.either_side"),
        Method("cases", "functions.piecewise.by_branches"),
        Method("cases", "functions.piecewise.by_values_of_floor"),
        Method("roots as variables", "polynomials.radicals.by_new_variable"),
        Method("sums over levels", "digraphs.level_sums.from_least_levels"),
        Method("coefficient by coefficient", "polynomials.by_powers.by_coefficients_in_one_variable"),
        Method("remainders", "integers.solutions.by_congruence"),
    )),
    Phase("guess", dear=True, methods=(
        # A plainer goal
        Method("substitution", "logic.plainer.by_linear_change", cost=1),
        Method("cases", "logic.plainer.by_impossible_case", cost=1),
        Method("a stronger claim", "logic.plainer.without_room", cost=1),
        # One example, term or period that stands for all
        Method("a value that serves", "logic.instances.by_example", cost=1),
        Method("comparing terms", "sums.comparison.by_shares", cost=1),
        Method("multiples of hypotheses", "sums.cancelling.by_cancelling", cost=1),
        Method("sines as variables", "functions.circles.on_the_circle", cost=1),
        Method("periods", "functions.angles.over_one_period", cost=1),
        Method("floors", "functions.piecewise.by_unrounding", cost=1),
        # Induction and growth
        Method("induction on sums", "sums.induction.by_peeling_sums", cost=1),
        Method("reduction formulas", "integrals.relations.by_reduction", cost=1),
        Method("integration", "integrals.methods.hard_value", cost=1),
        Method("slopes", "polynomials.slopes.by_slope", cost=1),
        Method("dominant term", "sums.dominant_term.by_dominant_term", cost=1),
        Method("peeling", "integers.peeling.by_peeling", cost=1),
        Method("ratio test", "sums.induction.by_ratio_test", cost=1),
        Method("bounds on sums", "sums.comparison.by_estimate", cost=1),
        # Apply a function to both sides
        Method("logarithms", "functions.logarithms.take_logarithms", cost=1),
        Method("raising to a power", "polynomials.radicals.by_raising", cost=1),
        Method("squaring", "polynomials.radicals.by_squaring", cost=1),
        Method("angles", "functions.angles.by_nearness", cost=1),
        # Signs and parities
        Method("cases", "integers.power_cases.by_sign_of_base", cost=1),
        Method("parity", "integers.cases.signs_by_parity", cost=1),
        Method("parity", "integers.power_cases.by_parity_of_length", cost=1),
        Method("substitution", "functions.factorials.by_distance", cost=1),
        # Bound the function, or its variables
        Method("derivatives", "calculus.derivatives.by_derivatives", cost=1),
        Method("finite ranges", "integers.solutions.by_bounding", cost=1),
        Method("squaring", "polynomials.radicals.by_squaring_hypothesis", cost=1),
        Method("a fixed start", "limits.verdicts.from_a_fixed_start", cost=1),
        # The heavy machinery
        Method("sums of squares", "polynomials.differences.by_squared_differences", cost=1),
        Method("cones", "polynomials.shifting.by_ordering", cost=1),
        Method("homogenising", "polynomials.normalising.by_normalising", cost=1),
        Method("recurrences", "sums.induction.by_long_recurrence", cost=1),
        Method("sums of squares", "polynomials.squares.by_squares", cost=1),
        Method("subdivision", "polynomials.positivity.by_subdivision", cost=1),
        Method("monotone sequences", "limits.sequences.with_room_at_infinity", cost=1),
        Method("periods of floors", "functions.piecewise.by_period", cost=1),
        Method("enclosure", "calculus.enclosures.by_enclosures", cost=1),
        Method("angles", "functions.angles.expand_in_inequalities", cost=1),
        Method("structural induction", "digraphs.grafts.by_structural_induction", cost=2),
        # Last resorts
        Method("a stronger claim", "logic.plainer.without_constant", cost=1),
        Method("both inequalities", "polynomials.equations.by_both_inequalities", cost=1),
        Method("standard estimates", "library.bounding.where_induction_failed", cost=1),
        Method("instances", "logic.instances.by_instances", cost=1),
        Method("finite ranges", "integers.cases.long_range", cost=1),
        Method("claims used", "logic.citing.by_cited_instances", cost=1),
        Method("evaluation", "logic.connectives.by_precise_evaluation", cost=1),
    )),
)  # fmt: skip

# A proof needs a point of the domain, so that it is not vacuous.
POINT_FINDERS = (
    "digraphs.small_graphs.smallest_point",
    "proving.sampled_point",
    "sequences.drawing.point_with_sequences",
    "counterexamples.hunts.point_of_thin_domain",
)

# The rows of these subjects are skipped unless some term has one of the subject's sorts. If one has, the supply of
# sample values named here is loaded, which makes it known to `samples`.
SUBJECTS = {"digraphs": "digraphs.tree_supply.TREES", "sequences": "sequences.drawing.samples_with_calls"}

ORDER = Order(PHASES, POINT_FINDERS)


def load() -> None:
    """Every row at once, so that no import counts against the time of a search."""
    rows: list[Strategy | Remark | Method] = [*STRATEGIES, *REMARKS, *(m for phase in PHASES for m in phase.methods)]
    for path in (*(row.path for row in rows), *POINT_FINDERS, *SUBJECTS.values()):
        find(path)
