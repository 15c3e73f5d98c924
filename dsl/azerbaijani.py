"""The product's own phrases in Azerbaijani, model-written. Rule files carry their own texts."""

from .azerbaijani_notices import NOTICES

PHRASES = NOTICES | {
    " and ": " və ",
    " or ": " və ya ",
    "({value} in {unit})": "({value}, {unit} ilə)",
    ", utilisation {ratio}": ", istifadə əmsalı {ratio}",
    "; inferred: {how}": "; dolayı tapılıb: {how}",
    "ABOUT THE INPUT": "İLKİN MƏLUMATLAR BARƏDƏ",
    "About": "Haqqında",
    "About the input": "İlkin məlumatlar barədə",
    "Any one of these would pass": "Bunlardan hər hansı biri tələbi ödəyər",
    "Appendix": "Əlavə",
    "Attested": "Təsdiq edilənlər",
    "By clause": "Bəndlər üzrə",
    "By element": "Elementlər üzrə",
    "By utilisation": "İstifadə əmsalı üzrə",
    "Check": "Yoxlama",
    "Checked against {documents}": "Yoxlamanın əsası: {documents}",
    "Checked by": "Yoxladı",
    "Clause": "Bənd",
    "Clauses that the amendment does not touch come from the consolidated text.": (
        "Dəyişikliyin toxunmadığı bəndlər yekun mətndən götürülür."
    ),
    "Compliance report": "Normalara uyğunluq hesabatı",
    "Confirmed by a re-run at {value}, which breaks no other verdict.": (
        "{value} ilə təkrar hesablama bunu təsdiq edir; başqa nəticə pozulmur."
    ),
    "Confirmed by a re-run at {value}, which breaks: {verdicts}.": (
        "{value} ilə təkrar hesablama bunu təsdiq edir, lakin bunlar pozulur: {verdicts}."
    ),
    "Date": "Tarix",
    "Defaults": "Verilmədikdə qəbul edilən qiymətlər",
    "Derived if blank.": "Boş qalsa, hesablanır.",
    "Document": "Sənəd",
    "Does not comply. Mandatory verdicts that fail: {count}.": (
        "Normalara uyğun deyil. Ödənməyən məcburi tələblər: {count}."
    ),
    "Edition {edition} of {documents}.": "{documents}, {edition} redaksiyası.",
    "FAIL": "ÖDƏNMİR",
    "FAILED": "ÖDƏNMƏYƏN TƏLƏBLƏR",
    "FOR A PERSON TO JUDGE; normtrace reviews lists them all": (
        "MÜTƏXƏSSİS RƏYİ TƏLƏB OLUNUR; tam siyahı: normtrace reviews"
    ),
    "Fill in what you know, in the units of the headings. A blank cell is unknown.": (
        "Bildiklərinizi başlıqdakı vahidlərlə yazın. Boş xana naməlum sayılır."
    ),
    "For a person to judge": "Mütəxəssis rəyi tələb olunur",
    "For each verdict, add --all. For a whole chain: normtrace explain RULE FILE": (
        "Bütün nəticələr üçün --all yazın. Tam hesablama: normtrace explain QAYDA FAYL"
    ),
    "Force": "Məcburilik",
    "Found by search from {low} to {high}.": "{low} ilə {high} arasında axtarışla tapılıb.",
    "If blank: {value}.": "Boş qalsa: {value}.",
    "For want of room, {count} derivations are shortened. "
    "Readings and defaults that only they rely on are not listed.": (
        "Yer çatmadığından {count} hesablama qısaldılıb. "
        "Yalnız onlarda işlənən şərhlər və qəbul edilmiş qiymətlər göstərilmir."
    ),
    "The page has no room for the rest; normtrace explain gives it.": (
        "Qalanı səhifəyə sığmır; onu normtrace explain verir."
    ),
    "Inferred from a model": "Modeldən dolayı tapılanlar",
    "Is this departure justified?": "Bu kənaraçıxma əsaslıdırmı?",
    "It passes for {values}.": "Tələb bu halda ödənir: {values}.",
    "Leave what you do not know blank. Write each number with its unit.": (
        "Bilmədiklərinizi boş saxlayın. Hər ədədi vahidi ilə yazın."
    ),
    "MISSING FACTS, those that hold up most rules first": (
        "ÇATIŞMAYAN MƏLUMATLAR, ən çox qaydaya lazım olanlardan başlayaraq"
    ),
    "Missing facts": "Çatışmayan məlumatlar",
    "NO VALUE": "QİYMƏT YOXDUR",
    "NOT APPLICABLE": "AİD DEYİL",
    "Name": "Ad",
    "No mandatory verdict fails.": "Ödənməyən məcburi tələb yoxdur.",
    "No value of this fact alone makes the rule pass.": (
        "Təkcə bu göstəricini dəyişməklə tələb ödənmir."
    ),
    "None of these are listed, and the structure is taken to have none:": (
        "Bunlar göstərilməyib və tikilidə olmadığı qəbul edilib:"
    ),
    "Norms": "Normalar",
    "Not checked": "Yoxlanılmayanlar",
    "Note": "Qeyd",
    "Nothing has been shown to pass.": "Heç bir tələbin ödəndiyi göstərilməyib.",
    "Nothing is open.": "Açıq məsələ yoxdur.",
    "Now {name} = {value}.": "Hazırda {name} = {value}.",
    "Numbers in the closed form are in SI units.": (
        "Analitik ifadədə ədədlər BS vahidləri ilədir."
    ),
    "Optional.": "İstəyə bağlıdır.",
    "Order": "Sıralama",
    "PASS": "ÖDƏNİR",
    "PASSED": "ÖDƏNƏN TƏLƏBLƏR",
    "Plots": "Qrafiklər",
    "Program": "Proqram",
    "REVIEW": "RƏY LAZIMDIR",
    "RULED OUT, since none are listed": "GÖSTƏRİLMƏDİYİ ÜÇÜN YOX SAYILANLAR",
    "Readings of the norm": "Norma mətninin qəbul edilmiş şərhləri",
    "Reason": "Səbəb",
    "Remove the # marks to list them, or write [] for none.": (
        "Sadalamaq üçün # işarələrini silin; yoxdursa, [] yazın."
    ),
    "Requirement": "Tələb",
    "Rule": "Qayda",
    "Search a clause, a rule or an element": "Bənd, qayda və ya element axtarın",
    "Settled by attestation: {count}.": "Mütəxəssisin təsdiqi ilə həll olunanlar: {count}.",
    "Show more": "Davamını göstər",
    "Signature": "İmza",
    "Solved in closed form, in SI units: {equations}.": (
        "Analitik həll, BS vahidləri ilə: {equations}."
    ),
    "Sources": "Mənbələr",
    "Status": "Nəticə",
    "Still open: {what}.": "Açıq qalanlar: {what}.",
    "Structure": "Tikili",
    "Subject": "Obyekt",
    "Summary": "Xülasə",
    "Table {name}": "Cədvəl {name}",
    (
        "The copy of the norm has lost figures or formulas, which the user "
        "supplies where they are needed, in:"
    ): (
        "Normanın surətində bu bəndlərin şəkilləri və ya düsturları itib; lazım"
        " olduqda qiyməti istifadəçi verir:"
    ),
    "The first row is worked out below; the others go alike.": (
        "Birinci sətir aşağıda hesablanıb; qalanları eyni qaydadadır."
    ),
    "The id of one of {records}.": "{records} siyahısından bir id.",
    "The later rows of the tables also rest on:": (
        "Cədvəllərin sonrakı sətirləri bunlara da əsaslanır:"
    ),
    (
        "The rules are an unofficial, model-made encoding of imperfect copies. "
        "The printed norm governs."
    ): (
        "Qaydalar normaların qüsurlu surətlərindən süni intellekt modeli "
        "tərəfindən tərtib edilib və rəsmi deyil. Çap olunmuş norma əsas "
        "götürülür."
    ),
    "The utilisation moves most, for 1 % more of a fact, with: {facts}": (
        "Göstərici 1 % artdıqda istifadə əmsalını ən çox dəyişənlər: {facts}"
    ),
    "To say that there are no records of a kind, write none as the only id.": (
        "Hər hansı növ element yoxdursa, yeganə id kimi «yoxdur» yazın."
    ),
    "UNDETERMINED": "QEYRİ-MÜƏYYƏN",
    "Utilisation": "İstifadə əmsalı",
    "Verdicts": "Nəticələr",
    "What fails": "Ödənməyən tələblər",
    "What is open": "Açıq məsələlər",
    "What this rests on": "Hesabatın əsasları",
    "Where the norm gives no value": "Normanın qiymət vermədiyi hallar",
    "Yellow cells would decide verdicts that are open now.": (
        "Sarı xanalar hazırda açıq qalan nəticələri müəyyən edər."
    ),
    "a departure needs its justification as a note": "kənaraçıxma qeyddə əsaslandırılmalıdır",
    "a number too large": "həddən böyük ədəd",
    "a power that has no value": "qiyməti olmayan qüvvət",
    "after": "bundan sonra:",
    "all": "hamısı",
    "among them, near their limits:": "onlardan həddə yaxın olanlar:",
    "and under {clauses}": "habelə bu bəndlər üzrə: {clauses}",
    "and {count} more": "və daha {count}",
    "any": "hər hansı",
    "any {name}": "istənilən {name}",
    "as a rule": "bir qayda olaraq",
    "as above": "yuxarıdakı kimi",
    "attested by {person}": "təsdiq edən: {person}",
    "before": "bundan əvvəl:",
    "between {low} and {high}": "{low} ilə {high} arasında",
    "computed numerically": "ədədi üsulla hesablananlar",
    "computed numerically: {call}": "ədədi üsulla hesablanıb: {call}",
    "continued below": "davamı aşağıda",
    "count": "say",
    "counted: {ids}": "sayılanlar: {ids}",
    "declared default": "verilməyib, qəbul edilmiş qiymət",
    "division by zero": "sıfıra bölmə",
    "does not hold": "ödənmir",
    "else {value}": "əks halda {value}",
    "fact": "göstərici",
    "fail": "ödənmir",
    "false": "xeyr",
    "first": "birinci",
    "formula ({number})": "düstur ({number})",
    "from": "bundan başlayaraq:",
    "from facts": "ilkin məlumatlardan",
    "from tables": "cədvəllərdən",
    "given": "verilib",
    "given({name})": "verilib({name})",
    "guidance": "metodiki tövsiyə",
    "highest": "ən böyüyü",
    "holds": "ödənir",
    "integral": "inteqral",
    "integrated numerically {between}": "{between} ədədi inteqrallanıb",
    "is open": "açıq qalır",
    "it could not be derived from the facts given": "verilən məlumatlardan tapıla bilmədi",
    "it is {value}": "qiyməti: {value}",
    "just over 1": "1-dən bir qədər çox",
    "last": "sonuncu",
    "lowest": "ən kiçiyi",
    "max": "max",
    "mean": "orta",
    "min": "min",
    "missing": "verilməyib",
    "missing: {facts}": "çatışmır: {facts}",
    "needed": "lazımdır",
    "next": "sonrakı",
    "no angle has this cosine": "belə kosinuslu bucaq yoxdur",
    "no angle has this sine": "belə sinuslu bucaq yoxdur",
    "no value": "qiymət yoxdur",
    "no value: {why}": "qiymət yoxdur: {why}",
    "nobody can waive a computed failure of this rule": (
        "bu tələbin hesablanmış pozuntusunu heç kim ləğv edə bilməz"
    ),
    "none": "yoxdur",
    "not applicable": "aid deyil",
    "not given, so none": "verilməyib, yox sayılır",
    "not {test}": "{test} deyil",
    "note: {text}": "qeyd: {text}",
    "over {records}: {ids}": "{records} üzrə: {ids}",
    "pass": "ödənir",
    "peak": "maksimum nöqtəsi",
    "position": "sıra",
    "previous": "əvvəlki",
    "ranked within {set} for the greatest sum": "{set} daxilində ən böyük cəm üçün sıralanıb",
    "reading: {text}": "şərh: {text}",
    "recommended": "tövsiyə",
    "review": "rəy lazımdır",
    "root": "kök",
    "ruled out: {why}": "yox sayılıb: {why}",
    "shall": "məcburi",
    "since {test}": "çünki {test}",
    "the edge value holds": "kənar qiymət götürülür",
    "the first, second and others take {weights}": (
        "birinci, ikinci və qalanların əmsalları: {weights}"
    ),
    "the greatest value {between}: {line}": "{between} ən böyük qiymət: {line}",
    "the last stretch is extended": "son parça davam etdirilir",
    "the logarithm of a number that is not positive": "müsbət olmayan ədədin loqarifmi",
    "the lower bound is above the upper one": "aşağı hədd yuxarı həddən böyükdür",
    "the root of a negative number": "mənfi ədədin kökü",
    "the root {between}: {line}": "{between} kök: {line}",
    "the rules do not leave this verdict to a person": (
        "qaydalar bu nəticəni mütəxəssisin rəyinə buraxmır"
    ),
    "the same whether or not {tests}": "bundan asılı deyil: {tests}",
    "the tangent of a right angle": "düz bucağın tangensi",
    "the weights rise with rank, are negative, or are too many": (
        "əmsallar sıra üzrə artır, mənfidir və ya həddən çoxdur"
    ),
    "there are no {records}": "{records} yoxdur",
    "there are too many pairs of {records} to go through": (
        "{records} cütlərinin sayı həddən çoxdur"
    ),
    "there is no solution for {call}": "həlli yoxdur: {call}",
    "there is no {what}": "{what} yoxdur",
    "there is {what}": "{what} var",
    "this edition has no such rule": "bu redaksiyada belə qayda yoxdur",
    "this is no length for a series": "bu, sıranın uzunluğu ola bilməz",
    "true": "bəli",
    "two cases apply at once, and neither prevails: {cases}": (
        "iki hal eyni anda ödənir və heç biri üstün deyil: {cases}"
    ),
    "undetermined": "qeyri-müəyyən",
    "unit": "vahid",
    "up to": "bunadək:",
    "valid while": "bu şərtlərlə doğrudur",
    "value": "qiymət",
    "weight by rank of {value}": "{value} sırasına görə əmsal",
    "where": "burada",
    "while": "nə qədər ki",
    "{count} for a person to judge": "rəy tələb edən {count}",
    "{count} listed": "{count} ədəd",
    "{count} rules were left out by the selection {only}.": (
        "{only} seçiminə görə {count} qayda yoxlanılmayıb."
    ),
    "{count} undetermined": "qeyri-müəyyən {count}",
    "{fault} in {line}": "{fault}: {line}",
    "{key} lies past the table's edge, so {how}": (
        "{key} cədvəlin hüdudundan kənardadır, ona görə {how}"
    ),
    "{line}, that is {sides}": "{line}, yəni {sides}",
    "{name} and others": "{name} və digərləri",
    "{shown} of {all}": "{shown} / {all}",
    "{table} gives no value for {keys}": "{table} bu hal üçün qiymət vermir: {keys}",
    "{table}: column {column}: {value}": "{table}: sütun {column}: {value}",
    "{table}: row {row}, column {column}: {value}": (
        "{table}: sətir {row}, sütun {column}: {value}"
    ),
    "{value} if {test}": "{test} olduqda {value}",
    "{verdict}: the attestation has no effect, since {why}": (
        "{verdict}: təsdiq nəzərə alınmır, çünki {why}"
    ),
    "{what} has no solution {between}": "{what} üçün {between} həll yoxdur",
    "{what} has no value, so the fallback serves": (
        "{what} qiyməti olmadığından əvəzedici götürülür"
    ),
    "… and {count} more; name one as {rule}[id]": (
        "… və daha {count}; birini {rule}[id] kimi göstərin"
    ),
}
