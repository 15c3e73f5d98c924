"""What is said about users' files, in Azerbaijani, model-written."""

NOTICES = {
    "'{case}' and '{other}' differ by over {share:.0%}": (
        "'{case}' və '{other}' {share:.0%}-dən çox fərqlənir"
    ),
    "'{core}' is taken as the layer that bears load": "'{core}' yükdaşıyan qat kimi qəbul edilib",
    "'{heading}' has {cause}, and is left unread; {remedy}": (
        "'{heading}' oxunmayıb: {cause}; {remedy}"
    ),
    "'{level}' and '{above}' are taken as successive floors": (
        "'{level}' və '{above}' ardıcıl örtüklər kimi qəbul edilib"
    ),
    "'{text}' is no fact of {kind}, and is left unread": (
        "'{text}' {kind} üçün məlumat deyil və oxunmayıb"
    ),
    ", along axes turned {degrees:g}° from the model's": (
        ", modelin oxlarından {degrees:g}° dönmüş oxlar üzrə"
    ),
    ", such as": ", məsələn",
    "ETABS gives periods in seconds only": "ETABS periodları yalnız saniyə ilə verir",
    "a GlobalId is repeated, so the entity's number is added to it": (
        "GlobalId təkrarlandığından ona obyektin nömrəsi əlavə edilib"
    ),
    "a base slab is also listed as a footing": "əsas tavası həm də bünövrə sayılıb",
    "a beam with the body of a wall panel is also listed as a wall": (
        "gövdəsi divar paneli olan tir həm də divar sayılıb"
    ),
    "a floor has no level of its own, so the storeys are unknown": (
        "bir örtüyün öz səviyyəsi olmadığından mərtəbələr naməlumdur"
    ),
    "a grade of concrete that is not a class B is not converted": (
        "B sinfi ilə verilməyən beton markası çevrilmir"
    ),
    "a level has no elevation, so the storeys are unknown": (
        "bir səviyyənin yüksəkliyi olmadığından mərtəbələr naməlumdur"
    ),
    "across a strip that bends": "dönən lentin eninə",
    "between the outermost joints, which lie on the members' axes": (
        "elementlərin oxlarında yerləşən kənar düyünlər arasında"
    ),
    "declared, with no body to confirm it": "bəyan edilib, təsdiq edən gövdə yoxdur",
    "export one block at a time": "hər bloku ayrıca ixrac edin",
    "export the one case to be used": "yalnız istifadə ediləcək halı ixrac edin",
    "from '{case}', one of {count} cases along {axis}": (
        "{axis} oxu üzrə {count} haldan biri olan '{case}' halından"
    ),
    "from its floor to the top of its structure, as no level is above it": (
        "yuxarıda səviyyə olmadığından döşəməsindən konstruksiyasının üstünədək"
    ),
    "from the lowest floor to the top of the last storey; the ground is not modelled": (
        "ən aşağı döşəmədən sonuncu mərtəbənin üstünədək; yer səthi modeldə yoxdur"
    ),
    "from the material '{layer}'": "'{layer}' materialına görə",
    "from the terrain to the slab over the last storey": (
        "yer səthindən sonuncu mərtəbənin örtüyünədək"
    ),
    "from the terrain to the top of the last storey": "yer səthindən sonuncu mərtəbənin üstünədək",
    "give one in the heading, as in '{plain} ({example})'": (
        "vahidi başlıqda göstərin: '{plain} ({example})'"
    ),
    "if in %, say so in the headings, as in 'UX (%)'": "faizlədirsə, başlıqda göstərin: 'UX (%)'",
    "it has several modal cases, so modes are left unread; export one": (
        "bir neçə modal hal olduğundan formalar oxunmayıb; birini ixrac edin"
    ),
    "it has several towers, so storeys are left unread": (
        "bir neçə qüllə olduğundan mərtəbələr oxunmayıb"
    ),
    "it has {own} storeys and the model {other}, so its storeys are left unread": (
        "burada {own}, modeldə isə {other} mərtəbə olduğundan mərtəbələri oxunmayıb"
    ),
    "it is a basement, which may or may not count": "zirzəmidir; sayıla da bilər, sayılmaya da",
    "it is an attic, which may or may not count": "mansardadır; sayıla da bilər, sayılmaya da",
    "it is an empty level above the roof": "damdan yuxarıda boş səviyyədir",
    "it is not UTF-8, and was read as Windows-{page}": "UTF-8 deyil, Windows-{page} kimi oxunub",
    "it is not straight, so its length is unknown": "düz olmadığından uzunluğu naməlumdur",
    "it is taken as the eaves": "karniz səviyyəsi kimi qəbul edilib",
    "it is taken as the roof": "dam kimi qəbul edilib",
    "it is taken as the roof, and its few walls as parapets": (
        "dam, az saydakı divarları isə parapet kimi qəbul edilib"
    ),
    "it may be a floor that is not modelled": "modelləşdirilməmiş örtük ola bilər",
    "it may be a low storey or a split level": "alçaq mərtəbə və ya yarımmərtəbə ola bilər",
    "it may be a room on the roof": "damüstü otaq ola bilər",
    "it varies, and the least is taken": "dəyişkəndir, ən kiçiyi götürülüb",
    "its length, as no support is found between its ends": (
        "ucları arasında dayaq tapılmadığından uzunluğu"
    ),
    "its longer side in plan": "planda uzun tərəfi",
    "its rows may have been sorted, so storeys are left unread; export it again": (
        "sətirlər çeşidlənmiş ola bilər, mərtəbələr oxunmayıb; yenidən ixrac edin"
    ),
    "its storeys are matched with the model's from the bottom up": (
        "mərtəbələri modelin mərtəbələri ilə aşağıdan yuxarı tutuşdurulub"
    ),
    "its {scope} replace the earlier list": "buradakı {scope} əvvəlki siyahını əvəz edir",
    "left out of the storeys, as the user asks": "istifadəçinin istəyi ilə mərtəbələrdən çıxarılıb",
    "left out of the {kind}, as the user asks": (
        "istifadəçinin istəyi ilə {kind} siyahısından çıxarılıb"
    ),
    "marked as not load-bearing but kept, as the mark is often wrong": (
        "yükdaşımayan göstərilib, lakin bu qeyd çox vaxt səhv olduğundan saxlanılıb"
    ),
    "measured from this floor": "bu döşəmədən ölçülüb",
    "measured in its own axes, as its placement cannot be read": (
        "yerləşməsi oxunmadığından öz oxlarında ölçülüb"
    ),
    "no IFC model was given, so this mapping is not used": (
        "IFC modeli verilmədiyindən bu uyğunluq faylı işlədilməyib"
    ),
    "no unit": "vahidi yoxdur",
    "none of the {kind} has the property '{source}'": (
        "{kind} siyahısında heç bir elementin '{source}' xassəsi yoxdur"
    ),
    "not every level is taken as a storey": "hər səviyyə mərtəbə sayılmayıb",
    "nothing shows where it ends": "harada bitdiyi məlum deyil",
    "nothing stands on it": "üzərində heç nə yoxdur",
    "one of {count} equal bays between columns": (
        "sütunlar arasındakı {count} bərabər aşırımdan biri"
    ),
    "only some tables have '{other}', so storeys are left unread": (
        "'{other}' yalnız bəzi cədvəllərdə olduğundan mərtəbələr oxunmayıb"
    ),
    "openings in anything but a listed wall are left out": (
        "siyahıdakı divarlarda olmayan boşluqlar nəzərə alınmayıb"
    ),
    "over most of it; in places it lacks some of its lining": (
        "böyük hissəsində; bəzi yerlərdə üzlüyünün bir qismi yoxdur"
    ),
    "over the outer faces of the walls, columns and upper floors": (
        "divarların, sütunların və yuxarı örtüklərin xarici üzləri üzrə"
    ),
    "properties disagree, so {kind}.{name} is unknown": (
        "xassələr ziddiyyətli olduğundan {kind}.{name} naməlumdur"
    ),
    "slabs or beams lie well above the level that ends it": (
        "onu bitirən səviyyədən xeyli yuxarıda tavalar və ya tirlər var"
    ),
    "the base is no rectangle, so its sides are unknown": (
        "daban düzbucaqlı olmadığından tərəfləri naməlumdur"
    ),
    "the beam has no one span, so only its length is taken": (
        "tirin vahid aşırımı olmadığından yalnız uzunluğu götürülüb"
    ),
    "the body cannot be measured": "gövdəni ölçmək mümkün deyil",
    "the body lies in another storey than the one stated, and is followed": (
        "gövdə göstəriləndən başqa mərtəbədədir; gövdə əsas götürülüb"
    ),
    "the body measures {sizes}": "gövdənin ölçüləri {sizes}",
    "the classes of concrete disagree, and none is taken": (
        "beton sinifləri ziddiyyətlidir, heç biri götürülməyib"
    ),
    "the declared {name} contradicts the body, which is taken": (
        "bəyan edilmiş {name} gövdəyə ziddir; gövdə əsas götürülüb"
    ),
    "the element is damaged, and what cannot be read of it is unknown": (
        "element zədəlidir; oxunmayan hissəsi naməlumdur"
    ),
    "the file has faults, and something may be missing ({faults})": (
        "faylda xətalar var, nəsə çatışmaya bilər ({faults})"
    ),
    "the height is left unknown": "hündürlük naməlum qalır",
    "the highest point of '{name}' less that of '{below}'": (
        "'{name}' və '{below}' mərtəbələrinin ən yüksək nöqtələrinin fərqi"
    ),
    "the lesser side of its section": "kəsiyinin kiçik tərəfi",
    "the level '{level}' is part of this storey": "'{level}' səviyyəsi bu mərtəbəyə aiddir",
    "the levels with a storey on them, up to '{level}'": (
        "üzərində mərtəbə olan səviyyələr, '{level}' daxil olmaqla"
    ),
    "the lowest level, '{name}', is taken as the base": (
        "ən aşağı səviyyə, '{name}', oturacaq kimi qəbul edilib"
    ),
    "the mass ratios sum to over 1 and are left unread": (
        "kütlə paylarının cəmi 1-dən çoxdur, onlar oxunmayıb"
    ),
    "the material cannot be told, so that of the system is taken": (
        "material müəyyən edilmədiyindən sistemin materialı götürülüb"
    ),
    "the model gives no ground level, so the height leaves out any plinth": (
        "modeldə yer səviyyəsi olmadığından kürsülük hündürlüyə daxil deyil"
    ),
    "the model has no columns, beams, slabs, walls or footings": (
        "modeldə sütun, tir, tava, divar və ya bünövrə yoxdur"
    ),
    "the model has no levels": "modeldə səviyyə yoxdur",
    "the model holds several buildings, so storeys and overall sizes are unknown": (
        "modeldə bir neçə bina olduğundan mərtəbələr və ümumi ölçülər naməlumdur"
    ),
    "the model may stop short of it": "model ona çatmamış bitə bilər",
    "the name contradicts the body, which is taken": "ad gövdəyə ziddir; gövdə əsas götürülüb",
    "the number of storeys and the height are left unknown": (
        "mərtəbələrin sayı və hündürlük naməlum qalır"
    ),
    "the number of storeys is left unknown": "mərtəbələrin sayı naməlum qalır",
    "the only level is a placeholder, so storeys are unknown": (
        "yeganə səviyyə şərti olduğundan mərtəbələr naməlumdur"
    ),
    "the placement cannot be read, so the element is taken as upright": (
        "yerləşməsi oxunmadığından element şaquli qəbul edilib"
    ),
    "the section is no solid rectangle or circle, so its sides are unknown": (
        "kəsik bütöv düzbucaqlı və ya dairə olmadığından tərəfləri naməlumdur"
    ),
    "the thickness is that of all the layers": "qalınlıq bütün qatların cəmidir",
    "the unit '{unit}', which is not known": "'{unit}' vahidi tanınmır",
    "the unit of {text} is not stated, or not known": (
        "{text} üçün vahid göstərilməyib və ya tanınmır"
    ),
    "the whole pile is taken to be in the ground": "svayın bütünlüklə qruntda olduğu qəbul edilib",
    "there is no solid body, so only declared sizes are taken": (
        "həcmi gövdə olmadığından yalnız bəyan edilmiş ölçülər götürülüb"
    ),
    "there is structure high above it": "ondan xeyli yuxarıda konstruksiya var",
    "these sheets are left unread: {names}": "bu vərəqlər oxunmayıb: {names}",
    "this is no kind of record, and is left unread": "bu, qeyd növü deyil və oxunmayıb",
    "this row of totals is left unread": "bu yekun sətri oxunmayıb",
    "too slight for {kind} but kept; a mapping file can leave such out": (
        "{kind} üçün çox nazikdir, lakin saxlanılıb; uyğunluq faylı ilə çıxarmaq olar"
    ),
    "walls or columns pass it, and it has no floor": (
        "divarlar və ya sütunlar ondan keçir, örtüyü yoxdur"
    ),
    "where its body lies": "gövdəsinin yerinə görə",
    "{count}, the first: {first}": "{count}, birincisi: {first}",
    "{fact} cannot be taken from {feature}": "{fact} {feature} xassəsindən götürülə bilmir",
    "{fact} is left unread: {cases}; {remedy}": "{fact} oxunmayıb: {cases}; {remedy}",
    "{feature} gives {text}": "{feature} üzrə {text}",
    "{feature} gives {text}, the body {other}": "{feature} üzrə {text}, gövdə üzrə {other}",
    "{label} is no fact of {kind}, and is left unread": (
        "{label} {kind} üçün məlumat deyil və oxunmayıb"
    ),
    "{name} is left unread": "{name} oxunmayıb",
    "{path} is left unread: {cause}": "{path} oxunmayıb: {cause}",
    "{path}: '{text}' overrides {other}": "{path}: '{text}' bunu əvəz edir: {other}",
    "{size} from '{main}'": "'{main}' səviyyəsindən {size} aralıdır",
    "{size} from this one": "bundan {size} aralı",
    "{text}, of which {other} bears load": "{text}, yükdaşıyan hissə {other}",
}
