"""A table's bytes as text: Unicode, or the Korean or western code page of Windows."""

import re
from typing import NamedTuple

from topsides_gui._files.errors import ProjectError
from topsides_gui._files.tables.sheet import quoted
from topsides_gui._files.unicode import shown_encoding

KOREAN, WESTERN = "CP949", "Windows-1252"

_ADVICE = "Name the encoding (--encoding), or save the table as CSV UTF-8."
_SAMPLE = 1000
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Accented Latin letters can pair up into a stray syllable, but only inside a Latin word.
_KOREAN_TEXT = re.compile(r"[가-힣]{2}|(?<![A-Za-z])[가-힣](?![A-Za-z])|[\u3380-\u33dd℃]")
_HANJA = re.compile(r"[\u4e00-\u9fff\uf900-\ufaff]")  # rare in Korean, common in misread text
# Chinese and Japanese text decodes as CP949 too, but to syllables at random. These few make up
# nearly all of real Korean text.
_COMMON_SYLLABLES = frozenset(
    "가각간갈감갑값강같개객거건걸검것게겨격견결겸경계고곡곤골공과관광괴교구국군굴권귀규균그극근"
    "글금급기긴길김깊까끝나난날남납낮내냉너널넓넘네년노녹농높누눈뉴느는늘능니닉닐님다단닫달담답"
    "당대댐더덕던덤덮데덱덴델도독돌동되된될됨됩두뒤듈드득들등디딩때또라락란람랑래랙랜램랩랫략량"
    "러런럼럽레렉렌렛려력련렬렵령례로록론롤롬롱료루룹류륙륜률르른를름리릭린릴림립링마막만많말망"
    "맞매맥머먼메멘멤며면멸명모목몰못무문물미믹민밀밍및밑바박반받발밤방배백밸버번벌범법베벤벨벽"
    "변별병보복본볼봉부북분불붕뷰브블비빈빌빙사삭산살삼상새색샘생샤서석선설섬섭성세섹센셀션셜소"
    "속손솔송쇄수숙순술숨쉘슈스슬습승시식신실심십싱쌍쓰아악안않알암압앙앞애액앤앵야약양어억언얼"
    "엄업없었에엔엘여역연열염엽영예오옥온올옵와완왕왜외왼요용우욱운울움워원월웨웰위윈유육윤율융"
    "으은을음응의이익인일읽임입있잉자작잔잘잠잡장재잭저적전절점접정제젝젠젤져조족존종좌주죽준줄"
    "중즈즉즐증지직진질짐집징짜째쪽차착찬참창찾채책챔처척천철첨첫청체초촉총최추축춘출충취측층치"
    "칙친칠침칭카칸칼캐캡커컨컬컴케켓코콘콜콤쿠쿨퀴큐크큰클키킬킹타탁탄탈탐탑탕태택탱터턴털테텍"
    "텐템토톤통퇴투튜트특틀티틸팀팅파판팔패팩팬퍼펌페펜편평폐포폭폴폼표푸풀품풍퓨프플피픽핀필핑"
    "하학한할함합항해핵했행향허헌험헤헬혁현혈협형호혹혼홀홍화확환활황회획횡효후훈휴흐흑흡희히힘"
)
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\x00-\x7f]\w{0,20}")
# What other alphabets, and UTF-8, look like when they are read as Windows-1252.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0–—…]{4}|[ÃÂ][\x80-\xbf]|[ƒ\u201a\x81].[ƒ\u201a\x81]")


class Decoded(NamedTuple):
    text: str
    remarks: tuple[str, ...] = ()


def decode_table(content: bytes, source: str, encoding: str | None) -> Decoded:
    encoding = encoding or shown_encoding(content)
    if encoding is not None:
        decoded = Decoded(_decode_as(content, source, encoding))
    elif b"\0" in content or _attempt(content, "UTF-8") is not None:
        decoded = Decoded(content.decode(errors="replace"))
    else:
        decoded = _from_code_page(content, source)
    if len(_BINARY.findall(decoded.text[:_SAMPLE])) > 2:
        raise ProjectError(f"{source}: This is a binary file, not a table in xlsx, CSV or TSV.")
    if control := _BINARY.search(decoded.text):
        line = decoded.text.count("\n", 0, control.start()) + 1
        raise ProjectError(f"{source}, line {line}: A table cannot hold a control character.")
    return decoded._replace(text=decoded.text.lstrip("\ufeff"))


def _decode_as(content: bytes, source: str, encoding: str) -> str:
    try:
        text = content.decode(encoding)
        text.encode()  # some codecs let half of a surrogate pair through
    except UnicodeDecodeError as error:
        raise _undecodable(content, source, encoding, error.start) from error
    except (LookupError, ValueError) as error:
        known = f"such as UTF-8, UTF-16, {KOREAN} or {WESTERN}"
        raise ProjectError(f"'{encoding}' is not an encoding for tables, {known}.") from error
    return text


def _from_code_page(content: bytes, source: str) -> Decoded:
    korean, western = _attempt(content, KOREAN), _attempt(content, WESTERN)
    start = len(content) - len(content.lstrip(bytes(range(128))))
    if korean is not None and _has_syllables(korean):
        if _reads_as_korean(korean):
            return _guessed(korean, KOREAN)
        raise _undecodable(content, source, f"clearly {KOREAN}, and may be GBK", start)
    if western is not None and not _GARBLED.search(western):
        return _guessed(western, WESTERN)
    raise _undecodable(content, source, f"UTF-8, {KOREAN} or {WESTERN}", start)


def _has_syllables(text: str) -> bool:
    # CP949 gives its rare syllables the very bytes that an accented and a plain letter make.
    everyday = [each for each in _KOREAN_TEXT.findall(text) if min(each.encode(KOREAN)) > 0xA0]
    return len(everyday) > 2 * len(_HANJA.findall(text))


def _reads_as_korean(text: str) -> bool:
    syllables = set(re.findall("[가-힣]", text))
    rare = len(syllables - _COMMON_SYLLABLES) + len(set(_HANJA.findall(text)))
    return len(syllables & _COMMON_SYLLABLES) >= 2 * rare


def _guessed(text: str, encoding: str) -> Decoded:
    """Only the text itself shows a code page, so the user is shown some of it."""
    sample = quoted(_FOREIGN_WORD.findall(text)[:1])
    advice = "If that is wrong, name the encoding (--encoding)."
    return Decoded(text, (f"Read the text as {encoding}, which gives {sample}. {advice}",))


def _attempt(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _undecodable(content: bytes, source: str, encoding: str, start: int) -> ProjectError:
    line = content.count(b"\n", 0, start) + 1
    return ProjectError(f"{source}, line {line}: The text is not {encoding}. {_ADVICE}")
