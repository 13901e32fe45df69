from ldrawing.ordering.bound import least_possible_span


def prove(problem, order, stages, crew):
    return order, problem.nets.total_span(order) == least_possible_span(problem.nets)
