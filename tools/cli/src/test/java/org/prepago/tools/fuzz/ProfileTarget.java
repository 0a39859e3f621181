package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.profile.ProfileException;

/** A profile that is accepted survives being kept, and makes a meter that works. */
final class ProfileTarget implements FuzzTarget {
    @Override
    public void check(byte[] input) {
        String json = new String(input, UTF_8);
        // A profile can name a file of tables, and the fuzzer must not choose files to open.
        if (json.contains("tables") || json.contains("\\u007") || json.contains("\\u006")) return;
        Profile profile;
        try {
            profile = Profile.parse(json);
        } catch (ProfileException refused) {
            return;
        }
        assertEquals(profile.reveal(), Profile.parse(profile.reveal()).reveal());
        TestMeters.checkWorks(TestMeters.fresh(profile));
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts(TestMeters.STS.reveal(), TestMeters.OPENPAYGO.reveal(), """
                {"profile": {"format": 1, "meter": "pump-7", "zone": "America/Guayaquil",
                "registered_at": "2026-03-01T00:00:00-05:00",
                "tokens": {"scheme": "openpaygo", "key": "%1$s", "starting_code": "000000012", "count": 3,
                  "extended": true, "restricted": false, "unit_wh": 10},
                "link": {"broker": "mqtts://localhost:8883", "username": "u", "password": "p", "key": "%1$s%1$s"},
                "settings": {"register_kwh": 500.5, "low_credit_kwh": "3", "power_limit_watts": 1500,
                  "emergency_kwh": 2, "friendly_hours": "20:00-08:00", "friendly_days": ["sat", "sun"],
                  "holidays": ["2026-03-01"], "rates": "08:00=2 18:00=1", "weekend_rates": "00:00=4",
                  "nominal_volts": 120, "tid_store": 50, "event_queue": 10, "profile_days": 1}}}""".formatted(TestMeters.KEY));
    }
}
