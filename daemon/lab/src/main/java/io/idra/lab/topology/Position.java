package io.idra.lab.topology;

/** A place on Earth, in degrees. */
public record Position(double latitude, double longitude) {
    private static final double MEAN_RADIUS_KM = 6371.0088;

    /** The great-circle distance, by the haversine formula. StrictMath gives the same labs on every machine. */
    public double distanceKm(Position other) {
        double haversine = haversine(other.latitude - latitude)
                + StrictMath.cos(Math.toRadians(latitude))
                        * StrictMath.cos(Math.toRadians(other.latitude))
                        * haversine(other.longitude - longitude);
        return 2 * MEAN_RADIUS_KM * StrictMath.asin(Math.sqrt(Math.min(1, haversine)));
    }

    boolean onEarth() {
        return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
    }

    private static double haversine(double degrees) {
        double sine = StrictMath.sin(Math.toRadians(degrees) / 2);
        return sine * sine;
    }
}
