"""The floor as a raft: a plate on springs that take no tension, under rigid walls."""

from calculations.shelter.foundations.raft.member import RaftFloorMember, RaftMember

__all__ = ["RaftFloorMember", "RaftMember"]
