"""The thickness of a cam that is cut from plate or stands on a disc."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from partgen.parts.cams.cam import Cam, tidy
from partgen.parts.parameters import Field, Length


class Thick(Cam):
    thickness: Length | None = Field(
        None, ge=0.1, le=2000, description="Thickness of the plate; to suit follower and bore"
    )

    @cached_property
    def plate(self) -> float:
        """The thickness in use: by default the roller's radius, or half the bore or lift."""
        usual = max(2, self._bore_diameter / 2, self.roller or self._half_travel)
        return self.thickness or tidy(usual)

    def _data(self) -> dict[str, Any]:
        return super()._data() | {"thickness": self.plate}
