"""The scorecard, and the record that it rests on."""
