"""Stands in for the plugin's script of this name: hands its pipes to keep_warm.py, and lives as long as the job."""

import os
import socket

if __name__ == "__main__":
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(os.environ["WARM_WORKER"])
        socket.send_fds(connection, [b"!"], [0, 1, 2])
        connection.recv(1)
