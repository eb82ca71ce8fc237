package org.example.small;

import io.github.nilometer.testkit.TransformContract;
import java.util.List;

class SquareRootTest extends TransformContract {
    @Override
    protected List<String> specs() {
        return List.of("square-root", "square-root:shift=2");
    }
}
