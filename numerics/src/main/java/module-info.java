/** Fast logs and exponentials, Student's t and gamma ratios. */
@SuppressWarnings("requires-automatic") // Commons Math has no module descriptor.
module io.github.nilometer.numerics {
    requires static transitive org.jspecify;
    requires commons.math3;

    exports io.github.nilometer.numerics;
}
