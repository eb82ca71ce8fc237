/** Example plugins: a model of waiting times, a model of weekdays and a square root. */
module org.example.small {
    requires io.github.nilometer.api;

    provides io.github.nilometer.api.model.ModelProvider with
            org.example.small.WaitingTimes,
            org.example.small.Weekdays;
    provides io.github.nilometer.api.transform.TransformProvider with
            org.example.small.SquareRoot;
}
