"""What the rows say of stations, villages and vehicles."""
