package io.github.nilometer.models.counts;

import io.github.nilometer.models.counts.CountModel.Form;
import io.github.nilometer.models.counts.CountModel.Prior;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The beliefs about one series, in every slot. A slot has one component for each form that starts from the prior and, if
 * a change may pass the series by, one more for each that carries on. Component c of a slot is at slot · width + c.
 *
 * <p>With weights w, a slot gives a count the chance f = Σ w P(k | a, b). It learns the count by
 *
 * <pre>w ← w P(k | a, b) / f,   a ← a₀ + δ (a − a₀) + k,   b ← b₀ + δ (b − b₀) + exposure,</pre>
 *
 * <p>which is the conjugate update where the discount δ is 1, and otherwise follows a wandering rate.
 */
final class CountMixture {
    /** A component with less weight is dropped, which spares most of the work in long segments. */
    private static final double LEAST_WEIGHT = 1e-20;

    private static final int DERIVATIVES = 3;

    private final int forms;
    private final int width;
    private final double restart;
    private final double[] coefficients;
    private final double[] derivatives = new double[DERIVATIVES];
    private Prior prior;
    private boolean hasGradients;
    private double[] weight = {};
    private double[] a = {};
    private double[] b = {};

    /** Scratch: each component's weight if its slot learns the count just scored. */
    private double[] posterior = {};

    /** By derivative and component, the gradient of the log chance of the counts that the component has learned. */
    private final double[][] gradient = new double[DERIVATIVES][0];

    CountMixture(Prior prior, double restart) {
        this.prior = prior;
        this.restart = restart;
        forms = prior.forms().size();
        width = restart < 1 ? 2 * forms : forms;
        coefficients = new double[forms];
    }

    void enableGradients() {
        hasGradients = true;
    }

    /** Takes other hyperparameters. Each belief keeps its counts, and so is at once what the new prior would give. */
    void setPrior(Prior other) {
        for (int at = 0; at < a.length; at++) {
            a[at] = other.a() + Math.max(0, a[at] - prior.a());
            b[at] = other.b() + Math.max(0, b[at] - prior.b());
        }
        prior = other;
    }

    void reserve(int capacity) {
        weight = Arrays.copyOf(weight, capacity * width);
        a = Arrays.copyOf(a, weight.length);
        b = Arrays.copyOf(b, weight.length);
        posterior = new double[weight.length];
        Arrays.setAll(gradient, which -> Arrays.copyOf(gradient[which], weight.length));
    }

    /** Opens a slot. Of the previous slot's two components of a form, the likelier one's belief carries on. */
    void open(int slot, int previous) {
        close(slot);
        boolean carries = previous >= 0 && width > forms;
        for (int form = 0; form < forms; form++) {
            int at = slot * width + form;
            weight[at] = prior.forms().get(form).chance() * (carries ? restart : 1);
            a[at] = prior.a();
            b[at] = prior.b();
            if (carries) {
                int fresh = previous * width + form;
                int likelier = weight[fresh + forms] > weight[fresh] ? fresh + forms : fresh;
                weight[at + forms] = (1 - restart) * (weight[fresh] + weight[fresh + forms]);
                a[at + forms] = a[likelier];
                b[at + forms] = b[likelier];
            }
        }
        for (double[] byComponent : gradient) {
            Arrays.fill(byComponent, slot * width, (slot + 1) * width, 0);
        }
    }

    void close(int slot) {
        Arrays.fill(weight, slot * width, (slot + 1) * width, 0);
    }

    private Form form(int component) {
        return prior.forms().get(component < forms ? component : component - forms);
    }

    /** Does the part of scoring a count that all slots share. */
    void prepare(double count, double trials) {
        for (int form = 0; form < forms; form++) {
            coefficients[form] = form(form).law().logCoefficient(count, trials);
        }
    }

    /** Returns an open slot's log f for the count that was prepared. */
    double score(int slot, double count, double trials, FirstCount first) {
        int start = slot * width;
        double most = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < width; c++) {
            int at = start + c;
            if (weight[at] > 0) {
                posterior[at] = b[at] == 0
                        ? first.logChance(count)
                        : coefficients[c % forms] + form(c).law().logKernel(count, trials, a[at], b[at]);
                most = Math.max(most, posterior[at]);
            }
        }
        if (most == Double.NEGATIVE_INFINITY) {
            return most;
        }
        double sum = 0;
        for (int at = start; at < start + width; at++) {
            posterior[at] = weight[at] > 0 ? weight[at] * Math.exp(posterior[at] - most) : 0;
            sum += posterior[at];
        }
        for (int at = start; at < start + width; at++) {
            posterior[at] /= sum;
        }
        return most + Math.log(sum);
    }

    /** Lets a slot learn the count that it has just scored. */
    void learn(int slot, double count, double trials) {
        for (int c = 0; c < width; c++) {
            int at = slot * width + c;
            weight[at] = posterior[at] < LEAST_WEIGHT ? 0 : posterior[at];
            if (weight[at] > 0) {
                Form form = form(c);
                if (hasGradients && b[at] > 0) {
                    // a and b are the prior's values plus terms that do not depend on them.
                    form.law().differentiate(count, trials, a[at], b[at], derivatives);
                    derivatives[CountLaw.BY_SIZE] *= form.isMain() ? 1 : 0;
                    for (int which = 0; which < DERIVATIVES; which++) {
                        gradient[which][at] += derivatives[which];
                    }
                }
                a[at] = prior.a() + form.discount() * (a[at] - prior.a()) + count;
                b[at] = prior.b()
                        + form.discount() * (b[at] - prior.b())
                        + form.law().exposure(count, trials);
            }
        }
    }

    double mean(int slot, double trials, FirstCount first) {
        double mean = 0;
        for (int c = 0; c < width; c++) {
            int at = slot * width + c;
            if (weight[at] > 0) {
                mean += weight[at]
                        * (b[at] == 0 ? first.median() : form(c).law().mean(trials, a[at], b[at]));
            }
        }
        return mean;
    }

    /** Returns a derivative of a slot's log marginal likelihood, which is the posterior mean of its components'. */
    double derivative(int slot, int which) {
        double sum = 0;
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            sum += weight[at] * gradient[which][at];
        }
        return sum;
    }

    List<CountPredictive.Component> components(int slot) {
        List<CountPredictive.Component> components = new ArrayList<>();
        for (int c = 0; c < width; c++) {
            int at = slot * width + c;
            if (weight[at] > 0) {
                components.add(new CountPredictive.Component(weight[at], form(c).law(), a[at], b[at]));
            }
        }
        return components;
    }

    void save(int slot, DataOutput out) throws IOException {
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            out.writeDouble(weight[at]);
            if (weight[at] > 0) {
                out.writeDouble(a[at]);
                out.writeDouble(b[at]);
                for (int which = 0; hasGradients && which < DERIVATIVES; which++) {
                    out.writeDouble(gradient[which][at]);
                }
            }
        }
    }

    void restore(int slot, DataInput in, boolean withGradients) throws IOException {
        for (int at = slot * width; at < (slot + 1) * width; at++) {
            weight[at] = in.readDouble();
            if (weight[at] > 0) {
                a[at] = in.readDouble();
                b[at] = in.readDouble();
                for (int which = 0; withGradients && which < DERIVATIVES; which++) {
                    gradient[which][at] = in.readDouble();
                }
            }
        }
    }
}
