"""`python -m beamweight`, for where the folder of pip's commands is not on PATH."""

from beamweight_command import main

if __name__ == "__main__":
    main()
