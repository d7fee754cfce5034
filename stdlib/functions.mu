//// Elementary and special functions

/// tan(a)
/// sin(a)/cos(a), which is how it prints.
/// >> tan(PI/4), tan(x)
/// 1, sin(x)/cos(x)
tan := a -> sin(a)/cos(a):
