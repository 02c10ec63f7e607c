"""What a `spectrum` study prints, beyond the seismic action that it shares with other kinds."""
