package io.github.nilometer.engine.segmentation;

import io.github.nilometer.engine.path.MapSegment;
import io.github.nilometer.engine.path.SegmentSummary;
import java.util.List;

/** Finds departures that soon return to the earlier state. */
public final class Episodes {
    /** A departure may have a rise, a peak and a fall. */
    private static final int MOST_SEGMENTS = 3;

    /** What is left of a departure afterwards may be this share of it. */
    private static final double LEFT_OVER = 0.25;

    private Episodes() {}

    /**
     * Returns the position of the segment that takes up a given one again after a short departure, or −1. Short means no
     * longer than the earlier segment, and at most a quarter of that and the later one together.
     */
    public static int resumption(List<MapSegment> segments, int position) {
        MapSegment before = segments.get(position);
        for (int next = position + 2; next < segments.size() && next <= position + 1 + MOST_SEGMENTS; next++) {
            MapSegment after = segments.get(next);
            long rows = after.start() - before.end();
            if (rows <= before.length()
                    && 4 * rows <= before.length() + after.length()
                    && resumes(before, segments.subList(position + 1, next), after)) {
                return next;
            }
        }
        return -1;
    }

    private static boolean resumes(MapSegment before, List<MapSegment> inside, MapSegment after) {
        SegmentSummary first = before.summary().including(after.summary());
        if (first.series() == 0
                || after.summary().series() == 0
                || SmallChanges.quantitiesDiffer(first, after.summary().including(first))) {
            return false;
        }
        for (int series = 0; series < first.series(); series++) {
            if (!resumes(before, inside, new Contrast(before, after, series))) {
                return false;
            }
        }
        return true;
    }

    private static boolean resumes(MapSegment before, List<MapSegment> inside, Contrast across) {
        int series = across.series();
        double size = before.summary().smallestChange(series);
        double departure = 0;
        for (MapSegment segment : inside) {
            Contrast away = new Contrast(before, segment, series);
            double gap = Math.abs(away.gapAt(segment.middle()));
            boolean departs = gap > Math.max(size, Contrast.CLEAR * away.meansError()) || away.jumps();
            departure = departs ? Math.max(departure, gap) : departure;
        }
        double allowed = departure > 0 ? LEFT_OVER * departure : Contrast.CLEAR * across.meansError();
        double middle = (before.end() + across.after().start()) / 2.0;
        return !(Math.abs(across.gapAt(middle)) > Math.max(size, allowed)) && !across.noiseDiffers(size);
    }
}
